// Figures look the same in every locale, and times are on the city's clock rather than the browser's.
import type { Locale } from "./model";
import { TimeZone } from "./time-zone";

const none = "–";
const short = new Intl.NumberFormat("en-US", { notation: "compact" });

const orNone = (format: (value: number) => string) => (value: number | null) => (value === null ? none : format(value));

/** How the city writes money and time. The gateway's first answer replaces these values. */
export const locale: Locale = { currency: "USD", currencySign: "$", decimals: 2, timeZone: "UTC" };

function amount(value: number, decimals: number) {
  const digits = Math.abs(value).toLocaleString("en-US", { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
  const gap = locale.currencySign === locale.currency ? "\u00a0" : "";
  return `${value < 0 ? "-" : ""}${locale.currencySign}${gap}${digits}`;
}

export const money = orNone((value) => amount(value, locale.decimals));
export const roughMoney = orNone((value) => amount(value, Math.abs(value) < 100 ? locale.decimals : 0));
export const count = orNone((value) => value.toLocaleString("en-US"));
export const compact = orNone((value) => short.format(value));
export const percent = orNone((share) => `${(share * 100).toFixed(1).replace(/\.0$/, "")}%`);
export const degrees = orNone((angle) => `${Number(angle.toFixed(2))}°`);
export const kilometres = orNone((metres) => `${(metres / 1000).toFixed(1)} km`);
export const minutes = orNone((seconds) => `${(seconds / 60).toFixed(1)} min`);
export const duration = orNone((seconds) => (seconds < 300 ? `${Math.round(seconds)} s` : `${Math.round(seconds / 60)} min`));

export let cityZone = new TimeZone("UTC", 0);
let cityReadingMs = 0;

/** The time that `setCityClock` was last given. The console, which does so each second, takes it for the present. */
export const lastCityReading = () => cityReadingMs;

export function setCityClock(now: string, cityLocale?: Locale) {
  Object.assign(locale, cityLocale);
  cityReadingMs = Date.parse(now);
  const offsetMs = Date.parse(`${now.slice(0, 19)}Z`) - Date.parse(now.replace(/\.\d+/, ""));
  if (cityZone.name !== locale.timeZone) cityZone = new TimeZone(locale.timeZone, offsetMs);
}

/** Seconds since 1970 as the city's wall clock counts them. */
export const wallSeconds = (time: string) => (Date.parse(time) + cityZone.offsetMs(Date.parse(time))) / 1000;

export const wallClock = (seconds: number) => new Date(seconds * 1000).toISOString().slice(11, 19);

export const hourAndMinute = (time: string) => wallClock(wallSeconds(time)).slice(0, 5);

export const dayAndMinute = (time: string) => new Date(wallSeconds(time) * 1000).toISOString().slice(0, 16).replace("T", " ");

export const plural = (number: number, noun: string) => `${number} ${noun}${number === 1 ? "" : "s"}`;

export const clock = (time: string | null) => (time === null ? none : wallClock(wallSeconds(time)));
