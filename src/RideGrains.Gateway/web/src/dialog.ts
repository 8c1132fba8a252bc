import { actionButton, h, hint, onAction } from "./dom";

export interface Question {
  title: string;
  text: string;
  fields?: HTMLElement[];
  /** The label of the button that goes ahead. */
  confirm: string;
}

/** Shows a dialog until it is closed. */
export function openDialog(title: string, ...content: HTMLElement[]) {
  const dialog = h("dialog", "", h("h2", "", title), ...content);
  dialog.ariaLabel = title;
  dialog.addEventListener("close", () => dialog.remove());
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}

/** Asks before an action. The dialog stays open, with what was typed and the error, if the action fails. */
export function ask({ title, text, fields = [], confirm }: Question, action: () => Promise<void> | void) {
  const errors = h("p", "error");
  errors.role = "alert";
  const back = actionButton("Back", () => dialog.close());
  const form = h("form", "", hint(text), ...fields, errors, h("div", "row", back, h("button", "primary", confirm)));
  const dialog = openDialog(title, form);
  onAction(form, errors, async () => {
    await action();
    dialog.close();
  });
}
