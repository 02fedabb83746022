import type { Format } from "@leeway/core";
import { formatNamed } from "@leeway/core/internal";
import type { WireFormat } from "@leeway/core/internal";
import type { Direction } from "../finding.js";
import type { Version } from "../version.js";

/** One version writing to another in one format. */
export interface Exchange {
  writer: Version;
  reader: Version;
  format: WireFormat;
  formatName: Format;
  /**
   * Whether people chose the enum members' names, so that a name identifies a member better than its
   * spelling. An XSD's are generated.
   */
  ownNames: boolean;
  /** The writer's namespaces that the reader has under another name. Pairing fills it. */
  moves: Map<string, string>;
  forward: boolean;
  /** `An old reader` or `A new reader`. */
  aReader: string;
  /** `a new document` or `an old document`. */
  aDocument: string;
  /** `from OLD to NEW`, given what the writer and the reader have. */
  fromTo(written: string, read: string): string;
}

export function exchangeOf(
  writer: Version,
  reader: Version,
  direction: Direction,
  formatName: Format,
): Exchange {
  const forward = direction === "forward";
  return {
    writer,
    reader,
    format: formatNamed(formatName),
    formatName,
    ownNames: writer.ownNames && reader.ownNames,
    moves: new Map(),
    forward,
    aReader: forward ? "An old reader" : "A new reader",
    aDocument: forward ? "a new document" : "an old document",
    fromTo: (written, read) => (forward ? `from ${read} to ${written}` : `from ${written} to ${read}`),
  };
}

/** The namespace that the reader's `acceptedNamespaces` maps one of the writer's to. */
export function acceptedAs({ reader }: Exchange, namespace: string): string {
  const accepted = reader.model.acceptedNamespaces ?? {};
  return Object.hasOwn(accepted, namespace) ? accepted[namespace] : namespace;
}

/** As `acceptedAs`, but also applies the namespace changes that pairing has found. */
export function movedTo(exchange: Exchange, namespace: string): string {
  return exchange.moves.get(namespace) ?? acceptedAs(exchange, namespace);
}
