"""The browser's front door: pages over a folder of cases and reports. Every result comes from the layers below."""
