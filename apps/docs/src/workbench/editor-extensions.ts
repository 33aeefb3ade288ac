import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { StateEffect, StateField, type Extension } from "@codemirror/state";
import { Decoration, EditorView, MatchDecorator, ViewPlugin } from "@codemirror/view";
import { highlightSpecialChars, keymap, lineNumbers, placeholder } from "@codemirror/view";
import type { DecorationSet, ViewUpdate } from "@codemirror/view";

/** Marks the line that starts at this position, or none. */
export const markFault = StateEffect.define<number | undefined>();

const fault = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(marks, { effects, docChanged }) {
    const effect = effects.findLast((each) => each.is(markFault));
    if (!effect) return docChanged ? Decoration.none : marks;
    if (effect.value === undefined) return Decoration.none;
    return Decoration.set(Decoration.line({ class: "fault" }).range(effect.value));
  },
  provide: (field) => EditorView.decorations.from(field),
});

/** One rough colouring serves LP, MPS, JSON and CSV alike. */
const TOKENS = {
  comment: /\\.*|^\*(?![,*\w]).*/,
  keyword:
    /^(?:m(?:in|ax)imi[sz]e|subject to|bounds|generals?|binary|end|name|rows|columns|rhs|ranges|objsense|endata)\b(?![:,])/,
  number: /(?<![\w.])\d*\.?\d+(?:e[+-]?\d+)?%?/,
};

const tokens = new MatchDecorator({
  regexp: new RegExp(
    Object.values(TOKENS)
      .map(({ source }) => `(${source})`)
      .join("|"),
    "gi",
  ),
  decoration: ([, ...groups]) =>
    Decoration.mark({ class: `token-${Object.keys(TOKENS)[groups.findIndex(Boolean)]}` }),
});

const colours = ViewPlugin.define(
  (view) => ({
    marks: tokens.createDeco(view),
    update(update: ViewUpdate) {
      this.marks = tokens.updateDeco(update, this.marks);
    },
  }),
  { decorations: ({ marks }) => marks },
);

/** Tab is left to the browser, so the keyboard is never trapped; Ctrl+Enter is left to the form. */
export function extensions(label: string, hint: string): Extension {
  return [
    lineNumbers(),
    EditorView.lineWrapping,
    history(),
    highlightSpecialChars(),
    placeholder(hint),
    keymap.of([...defaultKeymap.filter(({ key }) => key !== "Mod-Enter"), ...historyKeymap]),
    EditorView.contentAttributes.of({ "aria-label": label }),
    // The page takes dropped files; the editor would paste them in, however large.
    EditorView.domEventHandlers({ drop: (event) => Boolean(event.dataTransfer?.files.length) }),
    colours,
    fault,
  ];
}
