"""The open links' forms."""

from tests.browsers import Browser
from tests.drives import small_drive, with_changed


async def test_with_no_email_someone_joins_at_once_and_is_given_their_link(site):
    noor = site.user("  Noor \n Tern ")
    shown = await noor.open((await site.open_links())[0])
    assert "I have it as Noor Tern." in shown
    link = next(word for word in shown.split() if "/open#" in word)
    assert "I have it as Noor Tern." in await site.user("Noor's laptop").open(link)


async def test_with_email_nobody_joins_before_confirming_their_address(site, letters):
    noor = site.user("Noor <b>Tern")
    await noor.open((await site.open_links())[0], email="Noor@Example.edu")
    assert site.stored(noor.name) is None
    [text] = letters.to("noor@example.edu")
    assert "Tern" not in text

    link = letters.link_to("noor@example.edu")
    assert "I have it as Noor <b>Tern." in await noor.open(link)
    assert site.stored(noor.name).email == "noor@example.edu"
    assert "no longer valid" in await site.user("Again").open(link)
    assert "Noor <b>Tern" in await site.user("Laptop").open(letters.link_to("noor@example.edu"))


async def test_filling_the_form_in_twice_or_when_listed_makes_no_second_record(site, letters):
    site.load(with_changed(small_drive(), "c1", email="Asha@example.edu"))
    form, tries = (await site.open_links())[0], []
    for name in ("Noor Tern", "N. Tern"):
        await site.user(name).open(form, email="noor@example.edu")
        tries.append(letters.link_to("noor@example.edu"))
    for link in tries:
        assert "Noor Tern" in await site.user("Noor").open(link)
    assert site.stored("N. Tern") is None

    stranger = site.user("Not Asha")
    await stranger.open(form, email="asha@example.edu")
    assert not stranger.account.cookies
    assert "Asha Ibis" in await site.user("Asha").open(letters.link_to("asha@example.edu"))
    assert site.stored("Not Asha") is None


async def test_faculty_who_sign_up_wait_for_approval(site):
    gil = site.user("Prof. Gil")
    await gil.open((await site.open_links())[1])
    assert site.stored("Prof. Gil").standing == "waiting"
    assert "approved" in await gil.say("/reviews")


async def test_a_slip_in_the_form_is_named(site, letters):
    form = (await site.open_links())[0]
    assert await site.user(" 7 ").open(form, email="a@example.edu") == "Please give your name."
    assert "at most 100" in await site.user("x" * 101).open(form, email="a@example.edu")
    for address in ("", "noor", "a@b", "a@example.edu\nBcc: b@example.edu", "a@x.edu,b@x.edu"):
        assert "not an e-mail address" in await site.user("Noor").open(form, email=address)
    assert letters == []


async def test_a_revoked_link_or_a_closed_survey_stops_even_a_confirmation(site, letters):
    await site.user("Noor").open((await site.open_links())[0], email="noor@example.edu")
    await site.coordinator.tap("Revoke a link", "The candidates' link")
    assert "no longer valid" in await site.user("Noor").open(letters.link_to("noor@example.edu"))

    form = (await site.open_links())[0]
    await site.user("Noor").open(form, email="noor@example.edu")
    await site.coordinator.press(site.coordinator.last, "survey:0")
    for link in (form, letters.link_to("noor@example.edu")):
        assert "has closed" in await site.user("Noor").open(link, email="noor@example.edu")
    assert site.stored("Noor") is None


async def test_mails_to_one_mailbox_and_sign_ups_from_one_address_are_limited(site, letters):
    secret = (await site.open_links())[0].partition("#")[2]

    async def status(address, email):
        form = {"secret": secret, "name": "Noor", "email": email}
        browser = Browser(site.settings["web_url"], address)
        return (await browser.request("POST", "/api/enter", json=form))[0].status

    same = ["noor@example.edu", "No.or@example.edu", "noor+1@example.edu", "noor+2@example.edu"]
    assert [await status(f"192.0.2.{n}", email) for n, email in enumerate(same)] == [200] * 3 + [
        429
    ]
    statuses = [await status("192.0.2.99", f"n{n}@example.edu") for n in range(32)]
    assert (statuses[:30], statuses[-1]) == ([200] * 30, 429)
    assert await status("192.0.2.100", "gil@example.edu") == 200


async def test_a_corrected_address_gets_a_link_that_works(site, letters):
    site.load(with_changed(small_drive(), "c1", email="old@example.edu"))
    await site.join()
    await site.coordinator.say("/find c1")
    await site.coordinator.tap("Personal link", "Change the e-mail")
    assert "Saved: new@example.edu" in await site.coordinator.say("new@example.edu")
    assert "Your new link" in await site.user("Asha").open(letters.link_to("new@example.edu"))
