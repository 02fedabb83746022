import type { ObjectRef } from "@leeway/core";
import { quote } from "@leeway/core/internal";
import type { QName } from "@leeway/core/internal";
import { acceptedAs, movedTo } from "../pairing/exchange.js";
import { operationIn, operationsOf } from "../pairing/operations.js";
import type { RefPair, RootPair } from "../pairing/pair.js";
import { breaking } from "./rule.js";
import type { Example, Judgement, Observation, Rule, RuleContext } from "./rule.js";
import { unknownTypeExample } from "./subtypes.js";

function namesOf({ writer, reader }: RootPair, context: RuleContext): [QName, QName] | undefined {
  const written = context.format.rootName(context.writer.model, writer);
  const read = reader && context.format.rootName(context.reader.model, reader);
  return written && read && [written, read];
}

function wrongRoot({ writer }: RootPair, context: RuleContext): Example {
  return { value: () => context.writer.sampler.value(writer.type), codes: ["wrong-root"] };
}

function unknownRoot(pair: RootPair, context: RuleContext, change: string): Judgement {
  const { name } = pair.writer;
  const message = `The root ${quote(name)} is ${change}. ${context.aReader} refuses a document that begins with it.`;
  return pair.reader === undefined && breaking(name, message, wrongRoot(pair, context));
}

/** The rules for operations report a root that comes or goes with its operations. */
function followsOperations({ writer }: RootPair, context: RuleContext): boolean {
  const [own, other] = [context.writer.model, context.reader.model];
  return (
    operationsOf(other).size > 0 &&
    writer.operations?.every(({ name }) => operationIn(other, own, name) === undefined) === true
  );
}

/** A named type of a service that is not itself a message. Adding or removing it affects no client. */
function unusedRoot({ writer, reader }: RootPair, context: RuleContext, change: string): Judgement {
  const isService = [context.writer, context.reader].every(({ model }) => operationsOf(model).size > 0);
  const message = `The root ${quote(writer.name)} is ${change}. No operation uses it as a request or a response.`;
  return isService && !reader && !writer.operations && { subject: writer.name, verdict: "safe", message };
}

/** A SOAP node passes over a header that it does not know, unless the header has `mustUnderstand`. */
function unknownHeader({ writer, reader }: RootPair, context: RuleContext, change: string): Judgement {
  const isHeader = reader === undefined && writer.operations?.every(({ header }) => header) === true;
  const message = `The SOAP header ${quote(writer.name)} is ${change}. ${context.aReader} gives a notice for it, unless it has mustUnderstand.`;
  return isHeader && { subject: writer.name, verdict: "tolerated", message };
}

function describeNamespace(namespace: string): string {
  return namespace === "" ? "none" : quote(namespace);
}

function namespaceChange(
  written: string,
  read: string,
  context: RuleContext,
  example: Example,
): Observation | undefined {
  if (written === read) return undefined;
  const change = `The namespace changes ${context.fromTo(describeNamespace(written), describeNamespace(read))}.`;
  const [before, after] = context.forward ? [read, written] : [written, read];
  const found = { subject: after, identity: `${before} ${after}` };
  if (context.format.traits.hasNamespaces && acceptedAs(context, written) === read)
    return { ...found, verdict: "safe", message: `${change} ${context.aReader} accepts both.` };
  const message = `${change} ${context.aReader} does not recognise the names in ${context.aDocument}.`;
  return { ...found, verdict: "breaking", message, example: { ...example, ownNamespaces: true } };
}

/** The namespace of a collection's items, where it does not just follow that of the wrapper or of the items' type. */
function itemNamespaceChange({ writer, reader, namespaces }: RefPair, context: RuleContext): Judgement {
  if ((writer.kind !== "array" && writer.kind !== "map") || writer.kind !== reader.kind) return undefined;
  const { format } = context;
  const sides = [writer, reader].map((ref, i) => {
    const { model } = i === 0 ? context.writer : context.reader;
    const own = format.collectionNames(model, ref, namespaces[i])?.item.namespace;
    const isTyped = !format.traits.mirrorsXsd && ref.kind === "array" && ref.item.kind === "object";
    const usual = isTyped
      ? format.typeName(model.types[(ref.item as ObjectRef).id]).namespace
      : namespaces[i];
    return { own, isUsual: own === usual };
  });
  const [written, read] = sides.map(({ own }) => own);
  if (written === undefined || read === undefined || sides.every(({ isUsual }) => isUsual)) return undefined;
  const found = namespaceChange(written, read, context, {
    value: () => context.writer.sampler.nonEmpty(writer),
    codes: ["unknown-member", "invalid"],
  });
  // A reader takes items in the wrapper's namespace too, and in `datacontract-xml` in any.
  const moved = movedTo(context, written);
  if (!found || (format.traits.mirrorsXsd && (moved === read || moved !== namespaces[1]))) return found;
  if (moved === read) return undefined;
  const change = `The namespace of the items of ${context.label} changes ${context.fromTo(describeNamespace(written), describeNamespace(read))}.`;
  const message = `${change} ${context.aReader} still finds them, but .NET skips them.`;
  return { subject: found.subject, verdict: "tolerated", message };
}

export const ROOT_RULES: Rule[] = [
  {
    id: "root-added",
    purpose: "A document may begin with a new element.",
    root(pair, context) {
      if (!context.forward || pair.reader !== undefined || followsOperations(pair, context)) return undefined;
      const minor = unusedRoot(pair, context, "new") || unknownHeader(pair, context, "new");
      if (minor) return minor;
      if (!pair.someShared) return unknownRoot(pair, context, "new");
      // In an XSD every global element is a root, though most are meant only as children of other elements.
      const { name } = pair.writer;
      const message = `The root ${quote(name)} is new. An old reader goes on reading the roots that it has, and refuses only a document that begins with this one.`;
      return { subject: name, verdict: "tolerated", message };
    },
  },
  {
    id: "root-removed",
    purpose: "A document may no longer begin with an element.",
    root: (pair, context) =>
      !context.forward &&
      !followsOperations(pair, context) &&
      (unusedRoot(pair, context, "gone") ||
        unknownHeader(pair, context, "gone") ||
        unknownRoot(pair, context, "gone")),
  },
  {
    id: "root-renamed",
    purpose: "The document element has another name.",
    root(pair, context) {
      const [written, read] = namesOf(pair, context)?.map(({ name }) => name) ?? [];
      if (written === read) return undefined;
      const message = `The root changes ${context.fromTo(quote(written), quote(read))}. ${context.aReader} refuses the document.`;
      return breaking(context.forward ? written : read, message, wrongRoot(pair, context));
    },
  },
  {
    id: "namespace-changed",
    purpose: "Names move to another namespace.",
    root(pair, context) {
      const names = namesOf(pair, context);
      return (
        names && namespaceChange(names[0].namespace, names[1].namespace, context, wrongRoot(pair, context))
      );
    },
    member({ object, writer, reader, ownerPath }, context) {
      const kind = writer?.wire.kind;
      if (!writer || !reader || kind !== reader.wire.kind || (kind !== "element" && kind !== "attribute"))
        return undefined;
      return namespaceChange(writer.wire.namespace, reader.wire.namespace, context, {
        value: () => context.writer.sampler.object(object.writer, { field: writer.field }),
        codes: ["unknown-member", "missing"],
        at: [ownerPath, context.readerPath],
        naming: writer.wire.name,
      });
    },
    ref: itemNamespaceChange,
    subtype: (pair, context) =>
      pair.expected &&
      namespaceChange(
        pair.written.namespace,
        pair.expected.namespace,
        context,
        unknownTypeExample(pair, context),
      ),
  },
  {
    id: "namespace-alias-removed",
    purpose: "A further namespace is no longer accepted.",
    contract(_, context) {
      if (context.forward || !context.format.traits.hasNamespaces) return undefined;
      const own = context.reader.model.roots.map(({ namespace }) => namespace);
      return Object.keys(context.writer.model.acceptedNamespaces ?? {})
        .filter((namespace) => acceptedAs(context, namespace) === namespace && !own.includes(namespace))
        .map((namespace) =>
          breaking(
            namespace,
            `A new reader no longer accepts the namespace ${quote(namespace)}, as an old one did.`,
          ),
        );
    },
  },
];
