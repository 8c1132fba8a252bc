import { part } from "../../dom";
import { messageOf } from "../../http";
import { KeysSection } from "./keys";
import { PricesSection } from "./prices";
import { ReportSection } from "./report";
import { WebhooksSection } from "./webhooks";

/** The tab for the business around the rides. Only its report follows the city; the rest is read when the tab opens. */
export class Office {
  readonly report = new ReportSection();

  private readonly sections = { keys: new KeysSection(), prices: new PricesSection(), webhooks: new WebhooksSection() };

  open() {
    for (const [name, section] of Object.entries(this.sections)) {
      const errors = part(`${name}-error`);
      errors.textContent = "";
      section.load().catch((error: unknown) => (errors.textContent = messageOf(error)));
    }
  }
}
