"""An SMTP server on a free loopback port, which it writes to FOLDER/port; started again, it goes on there.

Each message becomes FOLDER/N.eml, decoded. While FOLDER/answer exists, its text is the answer to DATA instead:
a reply such as "451 Later", or "drop" to take the message and hang up without a word.
With a certificate, it requires STARTTLS and the login gate:secret.

usage: smtp_server.py FOLDER [CERTIFICATE]
"""
import asyncio
import email
import email.policy
import itertools
import pathlib
import ssl
import sys

from aiosmtpd.smtp import SMTP, AuthResult

folder = pathlib.Path(sys.argv[1])
numbers = itertools.count(len(list(folder.glob("*.eml"))))


def publish(name, text):
    (folder / "part").write_text(text, encoding="utf-8")
    (folder / "part").rename(folder / name)


class Mailbox:
    async def handle_DATA(self, server, session, envelope):
        try:
            answer = (folder / "answer").read_text()
        except FileNotFoundError:
            answer = "250 Taken"
        if answer == "drop" or answer.startswith("250"):
            message = email.message_from_bytes(envelope.content, policy=email.policy.default)
            head = [f"Envelope-To: {' '.join(envelope.rcpt_tos)}"] + [f"{name}: {value}" for name, value in message.items()]
            publish(f"{next(numbers):06}.eml", "\n".join(head) + "\n\n" + message.get_content().replace("\r\n", "\n"))
        if answer == "drop":
            server.transport.abort()
        return answer


def check_login(server, session, envelope, mechanism, given):
    return AuthResult(success=(given.login, given.password) == (b"gate", b"secret"), handled=False)


async def main():
    options = {"hostname": "localhost"}
    if len(sys.argv) > 2:
        tls = ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
        tls.load_cert_chain(sys.argv[2])
        options.update(tls_context=tls, require_starttls=True, auth_required=True, authenticator=check_login)
    port = int((folder / "port").read_text()) if (folder / "port").exists() else 0
    server = await asyncio.get_running_loop().create_server(lambda: SMTP(Mailbox(), **options), "127.0.0.1", port)
    publish("port", str(server.sockets[0].getsockname()[1]))
    await server.serve_forever()


asyncio.run(main())
