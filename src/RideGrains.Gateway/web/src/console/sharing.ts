// The dialogs that hand over a link or a secret.
import { encode } from "uqr";
import { openDialog } from "../dialog";
import { actionButton, field, h, hint, labelled } from "../dom";

const quietZoneModules = 4;
const loopbackHost = /^(localhost|127\.[\d.]+|\[::1\])$/;

/** Shows a link to one of our pages, as text and as a QR code. */
export function shareLink(title: string, text: string, path: string) {
  const url = new URL(path, location.origin).href;
  const warning = loopbackHost.test(location.hostname)
    ? [hint("This address works only on this computer. For a phone, open the console at its public https address.")]
    : [];
  share(title, "Link", url, hint(text), qrCode(url), ...warning);
}

export function shareSecret(title: string, secret: string) {
  share(title, "Secret", secret, hint("Copy it now: it is never shown again."));
}

function share(title: string, label: string, value: string, ...explanation: HTMLElement[]) {
  const text = field({ value, readOnly: true });
  const copy = actionButton("Copy", () => void copyText(text, copy));
  const done = actionButton("Done", () => dialog.close(), "primary");
  const dialog = openDialog(title, ...explanation, labelled(label, text), h("div", "row", copy, done));
}

async function copyText(text: HTMLInputElement, button: HTMLElement) {
  text.select();
  try {
    await navigator.clipboard.writeText(text.value);
    button.textContent = "Copied";
  } catch {
    // A page without https has no clipboard.
    button.textContent = "Selected: copy it by hand";
  }
}

function qrCode(text: string) {
  const { size, data } = encode(text, { ecc: "M", border: quietZoneModules });
  const canvas = Object.assign(h("canvas", "qr"), { width: size, height: size, role: "img", ariaLabel: "QR code" });
  const pen = canvas.getContext("2d");
  if (!pen) return canvas;
  data.forEach((modules, y) => modules.forEach((isDark, x) => {
    pen.fillStyle = isDark ? "black" : "white";
    pen.fillRect(x, y, 1, 1);
  }));
  return canvas;
}
