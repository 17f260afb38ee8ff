from datetime import UTC, datetime

import pytest
import time_machine

from tests.archive.workshop import DAY, NAMES, identity, signed_elsewhere, stamper


@pytest.fixture
def server(clock, serve):
    return serve(lambda request: stamper(clock).request_tsa_response(request).dump())


def test_a_stamped_signature(stages, team, root, server, put, sign_as, verify):
    path = put(stages[2])
    assert sign_as(path, "approved", team["approved"], "--timestamp", server).status == 0
    with time_machine.travel(datetime.now(UTC) + 11_000 * DAY):
        known, unknown = verify(path.read_bytes(), trust=[*team.values(), root]), verify(path.read_bytes())
    assert (known.status, known.out.count("by a trusted time stamp")) == (0, 1)
    assert (unknown.status, unknown.out.count("by a trusted time stamp")) == (0, 0)
    assert "a server that is not trusted" in unknown.out


def test_an_address_with_a_password_is_refused_unspoken(stages, team, server, put, sign_as):
    outcome = sign_as(put(stages[0]), "prepared", team["prepared"], "--timestamp", server.replace("//", "//me:secret@"))
    assert outcome.status == 2
    assert "secret" not in outcome.out + outcome.err


def test_a_trusted_stamp_outranks_a_clock_set_back(stages, root, clock, verify):
    expired, now = identity(NAMES["prepared"], days=(-20, -10)), datetime.now(UTC)
    with time_machine.travel(now - 15 * DAY):
        pdf = signed_elsewhere(stages[0], "prepared", expired, timestamper=stamper(clock, fixed_dt=now))
    assert "  Trusted." in verify(pdf, trust=[expired]).out
    assert "NOT TRUSTED: the certificate is valid from" in verify(pdf, trust=[expired, root]).out


def test_a_signer_cannot_stamp_their_own_time(stages, clock, verify):
    signer = identity(NAMES["prepared"], key=clock.key)
    pdf = signed_elsewhere(stages[0], "prepared", signer, timestamper=stamper(signer))
    assert "a server that is not trusted" in verify(pdf, trust=[signer]).out


def test_a_stamp_whose_time_was_changed(stages, team, clock, verify):
    moment = datetime.now(UTC).replace(microsecond=0)
    pdf = signed_elsewhere(stages[2], "approved", team["approved"], timestamper=stamper(clock, fixed_dt=moment))
    true, false = (f"{time:%Y%m%d%H%M%S}Z".encode().hex().upper().encode() for time in (moment, moment - DAY))
    assert (verify(pdf).status, verify(pdf.replace(true, false)).status) == (0, 1)
