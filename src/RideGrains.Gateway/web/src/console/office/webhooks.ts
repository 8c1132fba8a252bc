import type { Webhook } from "../../model";
import { ask } from "../../dialog";
import { actionButton, h, input, onAction, part } from "../../dom";
import { plural } from "../../format";
import { api } from "../api";
import { shareSecret } from "../sharing";

/** Lists, registers and deletes webhooks, and shows what they failed to deliver. */
export class WebhooksSection {
  constructor() {
    onAction(part("new-webhook"), part("webhooks-error"), async () => {
      const webhook = await api.addWebhook(input("webhook-url").value.trim());
      input("webhook-url").value = "";
      shareSecret("The webhook's signing secret", webhook.secret);
      await this.load();
    });
  }

  async load() {
    const { items } = await api.webhooks();
    part("webhook-list").replaceChildren(...items.map((webhook) => this.describe(webhook)));
  }

  private describe(webhook: Webhook) {
    const state = webhook.active ? `${webhook.pending} to send, ${webhook.failed} failed` : "ended by its receiver";
    const failures = h("button", "", "Failures");
    failures.hidden = webhook.failed === 0;
    onAction(failures, part("webhooks-error"), () => this.showFailures(webhook));
    const controls = h("span", "row", failures, actionButton("Delete", () => this.askToDelete(webhook)));
    return h("li", "entry", h("span", "", h("strong", "", webhook.url), h("br"), h("small", "", state)), controls);
  }

  private async showFailures({ id, url }: Webhook) {
    const { items } = await api.webhookFailures(id);
    const list = h("ul", "list", ...items.map(({ type, ride, attempts, lastError }) =>
      h("li", "entry", `${type} of ${ride}`, h("small", "", `${plural(attempts, "attempt")}: ${lastError}`))));
    ask({ title: "Failed deliveries", text: url, fields: [list], confirm: "Send all again" }, async () => {
      await api.retryWebhook(id);
      await this.load();
    });
  }

  private askToDelete({ id, url }: Webhook) {
    ask({ title: "Delete this webhook?", text: `Nothing more is sent to ${url}.`, confirm: "Delete the webhook" }, async () => {
      await api.deleteWebhook(id);
      await this.load();
    });
  }
}
