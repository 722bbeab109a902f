"""Only the sandbox's own page may use it."""

import pytest


@pytest.mark.parametrize(
    "headers",
    [
        {"Origin": "https://example.org"},
        {"Origin": "null"},
        {"Host": "example.org"},
        {"Sec-Fetch-Site": "cross-site"},
        {"Sec-Fetch-Site": "same-site"},
    ],
)
async def test_other_sites_can_neither_read_nor_act(http, asha, headers):
    read = await http.get("/page/news?me=7&people=0&chat=0", headers=headers)
    act = await http.post("/page/people/7/send", json={"text": "/plan"}, headers=headers)
    assert (read.status, act.status, len(asha.messages)) == (403, 403, 1)


async def test_a_link_from_elsewhere_opens_the_page_but_cannot_frame_it(http):
    headers = {"Sec-Fetch-Site": "cross-site", "Sec-Fetch-Mode": "navigate"}
    async with http.get("/", headers=headers) as page:
        assert page.status == 200
        assert "frame-ancestors 'none'" in page.headers["Content-Security-Policy"]


async def test_a_file_that_could_hold_script_is_only_downloaded(http, asha):
    asha.send_file('a"\r\n.svg', b"<svg/>")
    async with http.get(f"/page/files/{asha.messages[-1].file.id}") as file:
        assert file.content_type == "application/octet-stream"
        assert file.content_disposition.type == "attachment"
        assert file.headers["Content-Security-Policy"].startswith("sandbox;")


async def test_bad_input_from_the_page_is_explained(http, asha):
    async with http.post("/page/people/7/send", json={"text": " "}) as reply:
        assert (reply.status, await reply.text()) == (400, "An empty message cannot be sent.")
