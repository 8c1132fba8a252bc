import uPlot from "uplot";
import type { DayPoint } from "../../model";
import { h, part } from "../../dom";
import { compact, count, roughMoney, duration, percent, wallClock, wallSeconds } from "../../format";

type Format = (value: number | null) => string;

interface Line { figure: Exclude<keyof DayPoint, "time">; colour: string; note?: string }

const [blue, green, yellow, orange, violet] = ["#56b4f5", "#4fd6a2", "#f5c542", "#ff7a59", "#a595ff"];
const axis: uPlot.Axis = { stroke: "#97a5b8", font: "10px system-ui, sans-serif", ticks: { show: false }, gap: 3 };
const lonePoint: uPlot.Series.Points = { show: (plot) => plot.data[0].length === 1 };
const clockSteps = [1, 5, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10_800, 21_600, 43_200];

/** One figure of the day so far. Its caption has the latest value, or the one under the pointer. */
class Chart {
  private readonly value = h("strong");
  private readonly plot: uPlot;
  private points: DayPoint[] = [];

  constructor(title: string, private readonly lines: Line[], private readonly format: Format, tick: Format = format) {
    const frame = h("div", "plot");
    part("today").append(h("figure", "", h("figcaption", "", title, this.value), frame));
    this.plot = new uPlot({
      width: frame.clientWidth,
      height: frame.clientHeight,
      padding: [8, 12, 0, 0],
      legend: { show: false },
      cursor: { y: false, drag: { x: false }, sync: { key: "today" } },
      scales: { x: { time: false }, y: { range: (_, least, most) => [Math.min(0, least), most > 0 ? most * 1.05 : 1] } },
      axes: [
        { ...axis, size: 20, space: 55, incrs: clockSteps, grid: { show: false }, values: clockLabels },
        { ...axis, size: 38, space: 24, grid: { stroke: "#2a3646", width: 1 }, values: (_, ticks) => ticks.map(tick) },
      ],
      series: [{}, ...lines.map(({ colour }) => ({ stroke: colour, fill: `${colour}1c`, width: 1.5, points: lonePoint }))],
      hooks: { setCursor: [(plot) => this.caption(plot.cursor.idx)] },
    }, undefined, frame);
    new ResizeObserver(() => this.plot.setSize({ width: frame.clientWidth, height: frame.clientHeight })).observe(frame);
    this.caption();
  }

  update(points: DayPoint[], times: number[]) {
    this.points = points;
    this.plot.setData([times, ...this.lines.map(({ figure }) => points.map((point) => point[figure]))]);
    this.caption(this.plot.cursor.idx);
  }

  private caption(index?: number | null) {
    const point = this.points.at(index ?? -1);
    this.value.replaceChildren(...this.lines.map(({ figure, colour, note }) => {
      const text = this.format(point?.[figure] ?? null);
      if (note === undefined) return text;
      const aside = h("small", "", `${text} ${note}`);
      aside.style.color = colour;
      return aside;
    }));
  }
}

const clockLabels: uPlot.Axis.DynamicValues = (_plot, ticks, _axis, _space, step) =>
  ticks.map((seconds) => wallClock(seconds).slice(0, step < 60 ? 8 : 5));

/** Draws the charts, and gives the function that refreshes them. */
export function todayCharts() {
  const matches: Line[] = [{ figure: "servedShare", colour: green }, { figure: "sharedShare", colour: yellow, note: "shared" }];
  const charts = [
    new Chart("Requests finished today", [{ figure: "requests", colour: blue }], count, compact),
    new Chart("Match rate", matches, percent),
    new Chart("Mean wait", [{ figure: "waitSeconds", colour: violet }], duration, compact),
    new Chart("Mean detour", [{ figure: "detour", colour: orange }], percent),
    new Chart("Profit", [{ figure: "profit", colour: yellow }], roughMoney, compact),
  ];
  return (points: DayPoint[]) => {
    const times = points.map((point) => wallSeconds(point.time));
    charts.forEach((chart) => chart.update(points, times));
  };
}
