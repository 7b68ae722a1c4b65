import { InputError } from "../../engine/core/errors.ts";
import { didYouMean } from "../../lang/wording.ts";
import { library } from "../library.ts";
import { type Topic, topicsOf } from "./topics.ts";

const INTRODUCTION = `# Reference

Every builtin, result field and export format. \`lat doc NAME\` shows one entry, or searches
them for a word. A \`?\` marks an
optional parameter and \`...\` the list parameter, which takes a block's bare entries. A bare number
takes the unit in brackets, except that an angle must say its own.

This page is made from the declarations by \`deno task reference\`.`;

/** Long entries under headings, and runs of short ones as lists. */
function joined(topics: readonly Topic[]): string {
  return topics.map(({ heading, body }, n) => {
    const gap = n === 0 ? "" : heading || topics[n - 1].heading ? "\n\n" : "\n";
    return gap + (heading ? `### ${heading}\n\n${body}` : body);
  }).join("");
}

/** The whole reference, as Markdown. */
export function referencePage(): string {
  const chapters = topicsOf(library).map(({ title, topics }) => {
    const shortFirst = topics.toSorted((a, b) => Number(!!a.heading) - Number(!!b.heading));
    return `## ${title}\n\n${joined(shortFirst)}`;
  });
  return `${[INTRODUCTION, ...chapters].join("\n\n")}\n`;
}

/** The names in each chapter of the reference. */
export function referenceIndex(): { title: string; names: string[] }[] {
  return topicsOf(library).map(({ title, topics }) => (
    { title, names: [...new Set(topics.map(({ names }) => names[0]))] }
  ));
}

const MOST_MENTIONS = 25;

/** A word spelt so that its British and American forms are alike. */
function eitherSpelling(word: string): string {
  return word.replace(/(?<=col|neighb|behavi|vap)our/, "or").replace(/(?<=cent|met|fib)re/, "er")
    .replace(/(?<=...[iy])s(?=e|at|ing)/, "z").replace("grey", "gray").replace("minium", "minum");
}

/** A line for each topic whose name, help, parameters or fields have all the words, the closest first. */
function mentionsOf(query: string, topics: readonly Topic[]): string {
  const wordsOf = (text: string) => text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
  const wanted = wordsOf(query);
  const has = (text: string) => {
    const words = wordsOf(text);
    const starts = (word: string, start: string) =>
      word.startsWith(start) || eitherSpelling(word).startsWith(eitherSpelling(start));
    return wanted.length > 0 && wanted.every((start) => words.some((it) => starts(it, start)));
  };
  const found = topics.flatMap(({ names, heading, body }) => {
    const lines = body.replace(/```[^]*?```/g, "").split("\n").filter(Boolean);
    const prose = lines.filter((line) => !/^`[^`]*`$/.test(line));
    const named = prose.find((line) => has(/^- `[^`]*`/.exec(line)?.[0] ?? ""));
    const line = has(names[0]) ? prose[0] : named ?? prose.find(has);
    if (!line) return [];
    const rank = has(names[0]) ? 0 : named ? 1 : line === prose[0] ? 2 : 3;
    return [{ rank, text: heading ? `- ${heading}: ${line.replace(/^- /, "")}` : line }];
  }).sort((a, b) => a.rank - b.rank);
  const more = found.length - MOST_MENTIONS;
  return [
    ...found.slice(0, MOST_MENTIONS).map(({ text }) => text),
    ...more > 0 ? [`\nThere are ${more} more; add a word, in quotes, to narrow them.`] : [],
  ].join("\n");
}

/** What the reference says of a builtin, a type or a file extension, or else where a word is found. */
export function referenceEntry(name: string): string {
  const topics = topicsOf(library).flatMap((chapter) => chapter.topics);
  const builtin = library.names.get(name);
  const result = builtin?.kind === "builtin" ? builtin.returns.signature : undefined;
  const found = topics.filter(({ names }) => names.includes(name))
    .sort((a, b) => Number(!!b.isGeneral) - Number(!!a.isGeneral));
  const fields = topics.filter(({ names, heading }) =>
    names[0] === result && heading?.startsWith("Fields")
  );
  if (found.length > 0) return joined([...new Set([...found, ...fields])]);
  const all = topics.flatMap(({ names }) => names), mentions = mentionsOf(name, topics);
  if (mentions) {
    // A word that the reference uses is no slip for another that only looks like it.
    const word = eitherSpelling(name.toLowerCase());
    const guess = didYouMean(name, all.filter((it) => eitherSpelling(it).startsWith(word)));
    return `Nothing is called \`${name}\`${
      guess ? `; ${guess}` : "."
    } It is found in:\n\n${mentions}`;
  }
  const hint = didYouMean(name, all) ?? "`lat doc` lists every name";
  throw new InputError(`the reference has nothing called \`${name}\``, { hint });
}
