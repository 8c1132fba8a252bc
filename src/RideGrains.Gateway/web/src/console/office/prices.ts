import type { PriceName, Prices } from "../../model";
import { field, labelled, onAction, part } from "../../dom";
import { dayAndMinute, locale } from "../../format";
import { api } from "../api";

/** The scale turns the API's number into the one on the form. */
interface PriceField { name: PriceName; label: string; scale: number }

const fieldsOf = ({ pricedPerKm }: Prices): PriceField[] => [
  { name: "baseFare", label: `Base fare, ${locale.currencySign}`, scale: 1 },
  { name: pricedPerKm ? "perKm" : "perMile", label: `Per ${pricedPerKm ? "km" : "mile"}, ${locale.currencySign}`, scale: 1 },
  { name: "perMinute", label: `Per minute, ${locale.currencySign}`, scale: 1 },
  { name: "commission", label: "Commission, %", scale: 100 },
  { name: "minimumDiscount", label: "Pool discount, %", scale: 100 },
  { name: "timeSlope", label: "Time slope", scale: 1 },
];

/** Drops the noise that scaling leaves, as in 0.07 × 100. */
const tidy = (value: number) => Number(value.toPrecision(12));

/** Shows and changes the prices of new bookings. */
export class PricesSection {
  private fields: (PriceField & { control: HTMLInputElement })[] = [];

  constructor() {
    onAction(part("prices"), part("prices-error"), async () => this.render(await api.changePrices(this.changes())));
    onAction(part("reset-prices"), part("prices-error"), async () => this.render(await api.resetPrices()));
  }

  async load() {
    this.render(await api.prices());
  }

  /** Only what was edited, so that another operator's change to another price stands. */
  private changes(): Partial<Prices> {
    const edited = this.fields.filter(({ control }) => control.value !== control.defaultValue);
    if (edited.length === 0) throw new Error("Change a price first.");
    return Object.fromEntries(edited.map(({ name, scale, control }) => [name, tidy(control.valueAsNumber / scale)]));
  }

  private render(now: Prices) {
    if (this.fields.length === 0) {
      this.fields = fieldsOf(now).map((price) => ({ ...price, control: field({ type: "number", step: "any", required: true }) }));
      part("price-fields").append(...this.fields.map(({ label, control }) => labelled(label, control)));
    }
    for (const { name, scale, control } of this.fields) {
      control.defaultValue = String(tidy(now[name] * scale));
      control.value = control.defaultValue;
    }
    const origin =
      now.changedAt === null ? "From the settings." : `Set by ${now.changedBy ?? "?"}, ${dayAndMinute(now.changedAt)}.`;
    part("prices-origin").textContent = `${origin} A ride keeps the prices of its booking.`;
    part("reset-prices").hidden = now.changedAt === null;
  }
}
