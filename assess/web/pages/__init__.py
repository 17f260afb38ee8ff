"""A file for each page, with the requests that its script makes."""
