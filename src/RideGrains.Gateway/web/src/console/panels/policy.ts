import type { Policy } from "../../model";
import { api } from "../api";
import { button, h, heading, hint, input, onAction, part, row, show, table } from "../../dom";
import { count, degrees, roughMoney, money } from "../../format";

/** For this long after a pin or release, a shared snapshot may still be from before it. */
const staleMs = 2000;

/** Shows the learner's evidence, and pins or releases θ. */
export class PolicyPanel {
  private changedAt = -Infinity;

  constructor() {
    const change = async (call: Promise<Policy>) => {
      render(await call);
      this.changedAt = performance.now();
    };
    onAction(part("pin"), part("pin-error"), () => change(api.pin(input("theta").valueAsNumber)));
    onAction(part("release"), part("pin-error"), () => change(api.release()));
    show(part("policy-now"), hint("Loading…"));
  }

  update(policy: Policy | null) {
    if (performance.now() - this.changedAt < staleMs) return;
    if (policy) render(policy);
    else show(part("policy-now"), hint("The policy grain does not answer. Zones keep the last θ that they heard."));
  }
}

function render(policy: Policy) {
  button("release").disabled = !policy.pinned;
  const title = `Discount slope θ = ${degrees(policy.theta)}`;
  show(part("policy-now"), heading(title, policy.pinned ? "pinned" : policy.learner), hint(policy.reason));
  show(part("policy-evidence"), h("h3", "", "ARMS"), arms(policy), h("h3", "", "HISTORY"), history(policy));
}

function arms({ arms, theta }: Policy) {
  const best = Math.max(...arms.map((arm) => arm.profitPerRequest ?? 0));
  return table(["θ", "Days", "Daily profit", "Per request", ""], arms.map((arm) => row(
    arm.theta === theta ? "current" : "",
    degrees(arm.theta), count(arm.days), roughMoney(arm.meanDailyProfit), money(arm.profitPerRequest), bar(arm.profitPerRequest, best))));
}

function history({ history }: Policy) {
  if (!history.some((day) => day.closed)) return hint("No day has closed yet. The learner chooses θ anew at each midnight.");
  const best = Math.max(...history.map((day) => day.profit));
  return table(["Day", "θ", "Requests", "Profit", ""], history.toReversed().map((day) => row(
    day.closed ? "" : "current",
    day.day, degrees(day.theta) + (day.pinned ? " pinned" : ""), count(day.requests), roughMoney(day.profit), bar(day.profit, best))));
}

function bar(value: number | null, best: number) {
  const fill = h("i");
  fill.style.width = `${value !== null && value > 0 ? Math.round((100 * value) / best) : 0}%`;
  return h("span", "bar", fill);
}
