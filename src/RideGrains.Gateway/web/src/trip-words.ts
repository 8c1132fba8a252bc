// How the pages word a pickup window and a fixed stop.
import type { PickupWindow, StopWalk } from "./model";
import { dayAndMinute, hourAndMinute, plural } from "./format";

/** Such as "08:00–08:05". */
export const windowHours = ({ from, to }: PickupWindow) => `${hourAndMinute(from)}–${hourAndMinute(to)}`;

export const dayOf = (time: string) => dayAndMinute(time).slice(0, 10);

export const windowText = (window: PickupWindow) => `${dayOf(window.from)} ${windowHours(window)}`;

/** Such as "Casino (140 m, 3 minutes on foot)". */
export const stopText = ({ name, walkMetres, walkSeconds }: StopWalk) =>
  (walkMetres < 10 ? name : `${name} (${walkMetres} m, ${plural(Math.ceil(walkSeconds / 60), "minute")} on foot)`);
