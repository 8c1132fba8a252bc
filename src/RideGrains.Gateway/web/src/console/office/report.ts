import { facts, hint, input, link, part, show } from "../../dom";
import { count, money } from "../../format";
import { messageOf } from "../../http";
import { api } from "../api";

const files = { "rides.csv": "Rides (CSV)", "drivers.csv": "Drivers' pay (CSV)" };

/** A day's totals, with the exports that add up to them. */
export class ReportSection {
  private readonly date = input("report-date");
  private followsToday = true;

  constructor() {
    this.date.addEventListener("input", () => {
      this.followsToday = false;
      void this.load();
    });
  }

  setToday(date: string) {
    if (this.followsToday && this.date.value !== date) this.date.value = date;
  }

  async load() {
    const date = this.date.value;
    if (date === "") return;
    show(part("exports"), ...Object.entries(files).map(([file, label]) => download(date, file, label)));
    const report = await api.report(date).catch(messageOf);
    if (date !== this.date.value) return;
    show(part("report-view"), typeof report === "string" ? hint(report) : facts({
      "Profit": money(report.total.profit),
      "Fares": money(report.total.fares),
      "Drivers' pay": money(report.total.driverPay),
      "Rides ended": count(report.total.requests),
      "Served": count(report.total.served),
      "The day is": report.closed ? "closed" : "open",
    }));
  }
}

function download(date: string, file: string, label: string) {
  const anchor = link(api.exportFile(date, file), "button", label);
  anchor.download = `${date}-${file}`;
  return anchor;
}
