"""Whose signatures count: those of the certificates in the folder `trusted`, as with `--trust trusted`."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass

from asn1crypto.x509 import Certificate

from assess.archive.certificates import certificate_files, read_certificates
from assess.support.errors import InputError
from assess.web.folder import Folder

TRUSTED = "trusted"


@dataclass(frozen=True)
class TrustedFile:
    name: str
    certificates: tuple[Certificate, ...] = ()
    fault: str = ""


def trusted_names(folder: Folder) -> list[str]:
    with suppress(InputError):  # it is a link out of the folder
        return list(map(folder.name_of, certificate_files(folder.path(TRUSTED))))
    return []


def trusted_files(folder: Folder) -> Iterator[TrustedFile]:
    for name in trusted_names(folder):
        try:
            yield TrustedFile(name, tuple(read_certificates(folder.path(name))))
        except InputError as error:
            yield TrustedFile(name, fault=error.problems[0].message)


def trusted(folder: Folder) -> list[Certificate]:
    return [certificate for file in trusted_files(folder) for certificate in file.certificates]
