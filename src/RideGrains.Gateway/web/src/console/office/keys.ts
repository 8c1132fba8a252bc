import type { Key } from "../../model";
import { ask } from "../../dialog";
import { actionButton, byId, h, input, onAction, part, select } from "../../dom";
import { api } from "../api";
import { shareLink, shareSecret } from "../sharing";

const maxShown = 50;

/** Lists, makes and deletes keys. A driver's key is handed over as a link to the driver's page. */
export class KeysSection {
  private keys: Key[] = [];

  constructor() {
    const form = byId("new-key", HTMLFormElement);
    select("key-role").addEventListener("change", showRoleFields);
    input("key-search").addEventListener("input", () => this.render());
    onAction(form, part("keys-error"), async () => {
      await addKey();
      form.reset();
      showRoleFields();
      await this.load();
    });
  }

  async load() {
    this.keys = (await api.keys()).items;
    this.render();
  }

  private render() {
    const wanted = input("key-search").value.trim().toLowerCase();
    const matches = this.keys.filter(({ name, cab }) => [name, cab].some((text) => text?.toLowerCase().includes(wanted)));
    const rows = matches.slice(0, maxShown).map((key) => this.describe(key));
    if (matches.length > maxShown) rows.push(h("li", "hint", `And ${matches.length - maxShown} more: search to find them.`));
    part("key-list").replaceChildren(...rows);
    part("key-search-label").hidden = this.keys.length <= maxShown && wanted === "";
  }

  private describe(key: Key) {
    const role = key.cab === null ? key.role : `driver of ${key.cab}`;
    const remove = actionButton("Delete", () => this.askToDelete(key));
    remove.ariaLabel = `Delete ${key.name}`;
    const control = key.source === "api" ? remove : h("small", "", "in the settings");
    return h("li", "entry", h("span", "", h("strong", "", key.name), " ", h("small", "", role)), control);
  }

  private askToDelete({ name }: Key) {
    const text = "It stops working within seconds, and whoever uses it is signed out.";
    ask({ title: `Delete the key ${name}?`, text, confirm: "Delete the key" }, async () => {
      await api.deleteKey(name);
      await this.load();
    });
  }
}

function showRoleFields() {
  const isDriver = select("key-role").value === "driver";
  part("key-cab-label").hidden = !isDriver;
  input("key-cab").required = isDriver;
  part("add-key").textContent = isDriver ? "Add driver" : "Add key";
}

async function addKey() {
  const role = select("key-role").value;
  const cab = role === "driver" ? input("key-cab").value.trim() : null;
  const key = await api.addKey({ name: input("key-name").value.trim(), role, cab });
  if (cab === null) {
    shareSecret(`The key ${key.name}`, key.secret);
    return;
  }
  const text = "The driver scans this code, or opens the link, on the phone. It is the driver's key, and is never shown again.";
  shareLink(`Sign in ${key.name}`, text, `/driver#key=${encodeURIComponent(key.secret)}`);
}
