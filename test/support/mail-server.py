# Prints each mail as a line of JSON. It takes the password "secret9", refuses nobody@, and puts off later@ once.
import base64, email, email.policy, json, ssl, sys, threading
from aiosmtpd.controller import Controller
from aiosmtpd.smtp import AuthResult

put_off = set()


class Handler:
    async def handle_RCPT(self, server, session, envelope, address, options):
        if address.startswith("nobody@"):
            return f"550 {address} is unknown"
        if address.startswith("later@") and address not in put_off:
            put_off.add(address)
            return "451 greylisted"
        envelope.rcpt_tos.append(address)
        return "250 OK"

    async def handle_DATA(self, server, session, envelope):
        mail = email.message_from_bytes(envelope.content, policy=email.policy.default)
        files = [
            {"type": part.get_content_type(), "bytes": base64.b64encode(part.get_content()).decode()}
            for part in mail.iter_attachments()
        ]
        print(json.dumps({
            "to": envelope.rcpt_tos,
            "headers": {name.lower(): str(value) for name, value in mail.items()},
            "text": mail.get_body(["plain"]).get_content(),
            "files": files,
            "isLoggedIn": bool(session.authenticated),
            "isEncrypted": server.transport.get_extra_info("ssl_object") is not None,
        }))
        return "250 OK"


port, *tls = sys.argv[1:]
options = {}
if tls:
    mode, certificate, key = tls
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(certificate, key)
    options = {"ssl_context" if mode == "smtps" else "tls_context": context}
Controller(
    Handler(), hostname="127.0.0.1", port=int(port), auth_require_tls=False,
    authenticator=lambda *given: AuthResult(success=given[-1].password == b"secret9", handled=False), **options,
).start()
print("ready")
threading.Event().wait()
