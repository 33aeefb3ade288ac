import { parseRadius, quote, suggestion } from "@lpsens/core/internal";
import { Refusal } from "../errors";

/** Reads the values of flags, and refuses those that make no sense. Of a repeated flag the last wins. */
export class Values<Name extends string> {
  constructor(private readonly values: ReadonlyMap<Name, readonly string[]>) {}

  has(name: Name): boolean {
    return this.values.has(name);
  }

  all(name: Name): readonly string[] {
    return this.values.get(name) ?? [];
  }

  text(name: Name): string | undefined {
    return this.all(name).at(-1);
  }

  /** For a flag of which a repeat would be meant as one more, and not as a correction. */
  only(name: Name): string | undefined {
    if (this.all(name).length > 1) throw new Refusal(`--${name} can be given only once`);
    return this.text(name);
  }

  choice<Choice extends string>(name: Name, choices: readonly Choice[]): Choice | undefined {
    const typed = this.text(name);
    return typed === undefined ? undefined : choose(name, typed, choices);
  }

  /** From repeated flags and from commas alike. */
  choices<Choice extends string>(name: Name, choices: readonly Choice[]): Choice[] | undefined {
    if (!this.has(name)) return undefined;
    return [...new Set(this.list(name).map((typed) => choose(name, typed, choices)))];
  }

  seconds(name: Name): number | undefined {
    return this.number(
      name,
      /^((\d+\.?\d*|\.\d+)(e[+-]?\d+)?|Infinity)$/,
      "a number of seconds, 0 or more",
    );
  }

  count(name: Name): number | undefined {
    return this.number(name, /^0*[1-9]\d{0,14}$/, "a whole number, 1 or more");
  }

  /** A count that may also be 0, or `all`. */
  howMany(name: Name): number | undefined {
    if (this.text(name) === "all") return Infinity;
    return this.number(name, /^0*\d{1,15}$/, "a whole number, or all");
  }

  seed(name: Name): number | undefined {
    const expected = `a whole number from 0 to ${2 ** 32 - 1}`;
    const seed = this.number(name, /^\d+$/, expected);
    if (seed === undefined || seed < 2 ** 32) return seed;
    throw new Refusal(`--${name} must be ${expected}, not ${quote(this.text(name) ?? "")}`);
  }

  /** As typed, so that `0.1%` reaches an exact backend as 1/1000. */
  levels(name: Name): string[] {
    // Splitting 0,5% at the comma would silently give the levels 0 and 5%.
    const decimalComma = this.all(name).find((typed) => /(^|,)\s*\d+,\d+\s*%?(,|$)/.test(typed));
    if (decimalComma !== undefined) {
      const advice = `write decimals with a point, and a list as 1%,2% or --${name} 1 --${name} 2`;
      throw new Refusal(`--${name} ${quote(decimalComma)} is ambiguous: ${advice}`);
    }
    return this.list(name).map((typed) => {
      try {
        parseRadius(typed, {});
        return typed;
      } catch {
        throw new Refusal(
          `--${name} must be a level of 0 or more, such as 1% or 0.01, not ${quote(typed)}`,
        );
      }
    });
  }

  share(name: Name): string | undefined {
    if (this.all(name).join() === "all") return "all";
    const [share, other] = this.levels(name);
    if (other !== undefined) throw new Refusal(`--${name} takes one share, such as 1%, or all`);
    return share;
  }

  private list(name: Name): string[] {
    return this.all(name).flatMap((typed) => typed.split(",").map((item) => item.trim()));
  }

  private number(name: Name, form: RegExp, expected: string): number | undefined {
    const typed = this.text(name);
    if (typed === undefined) return undefined;
    if (form.test(typed)) return Number(typed);
    throw new Refusal(`--${name} must be ${expected}, not ${quote(typed)}`);
  }
}

function choose<Choice extends string>(
  name: string,
  typed: string,
  choices: readonly Choice[],
): Choice {
  const found = choices.find((choice) => choice.toLowerCase() === typed.toLowerCase());
  if (found) return found;
  const hint = typed.length > 2 && name !== "only" ? suggestion(typed, choices) : "";
  throw new Refusal(`--${name} must be one of ${choices.join(", ")}, not ${quote(typed)}${hint}`);
}
