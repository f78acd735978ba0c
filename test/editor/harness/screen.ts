/** One line of an editor, as it is drawn. */
export interface Line {
  /** Without indentation and inlay hints. */
  readonly text: string;
  readonly hint: string;
  /** The lowest opacity of its text: 1 unless it is dimmed. */
  readonly opacity: number;
  /** How many colours its text has. */
  readonly colours: number;
  readonly squiggles: readonly string[];
}

/** Runs in the page, so it may use nothing from outside itself. Only lines on the screen exist there. */
export function readLines(editor: Element): Line[] {
  const top = (element: Element) => Math.round(element.getBoundingClientRect().top);
  const textOf = (spans: Element[]) =>
    spans
      .map((span) => span.textContent)
      .join('')
      .replace(/[\u00a0\u200a]/g, ' ')
      .trim();
  const marks = [...editor.querySelectorAll('.view-overlays [class*="squiggly-"]')];
  return [...editor.querySelectorAll('.view-lines > .view-line')]
    .sort((a, b) => top(a) - top(b))
    .map((line) => {
      const spans = [...line.querySelectorAll(':scope > span > span')];
      const hints = spans.filter((span) => span.className.includes('dyn-rule-'));
      const code = spans.filter((span) => !hints.includes(span));
      const styles = code.map((span) => getComputedStyle(span));
      return {
        text: textOf(code),
        hint: textOf(hints),
        opacity: Math.min(1, ...styles.map((style) => Number(style.opacity))),
        colours: new Set(styles.map((style) => style.color)).size,
        squiggles: marks
          .filter((mark) => top(mark) === top(line))
          .flatMap((mark) => /squiggly-(error|warning|info|hint)/.exec(mark.className)?.[1] ?? []),
      };
    });
}
