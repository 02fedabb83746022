import { quote, rootName } from "@leeway/core/internal";
import type { QName } from "@leeway/core/internal";
import { acceptedAs, isDataContract, isXml } from "../pairing/pair.js";
import type { RootPair } from "../pairing/pair.js";
import { breaking } from "./rule.js";
import type { Example, Judgement, Rule, Scene } from "./rule.js";

function namesOf({ writer, reader }: RootPair, scene: Scene): [QName, QName] | undefined {
  if (reader === undefined || !isXml(scene.format)) return undefined;
  const dataContract = isDataContract(scene.format);
  return [
    rootName(scene.writer.model, writer, dataContract),
    rootName(scene.reader.model, reader, dataContract),
  ];
}

function wrongRoot({ writer }: RootPair, scene: Scene): Example {
  return { value: () => scene.writer.sampler.value(writer.type), codes: ["wrong-root"] };
}

function unknownRoot(pair: RootPair, scene: Scene, change: string): Judgement {
  const { name } = pair.writer;
  const message = `The root ${quote(name)} is ${change}. ${scene.aReader} refuses a document that begins with it.`;
  return pair.reader === undefined && breaking(name, message, wrongRoot(pair, scene));
}

function namespaceChange(written: string, read: string, scene: Scene, example: Example): Judgement {
  if (written === read) return undefined;
  const describe = (namespace: string): string => (namespace === "" ? "none" : quote(namespace));
  const change = `The namespace changes ${scene.fromTo(describe(written), describe(read))}.`;
  const [before, after] = scene.forward ? [read, written] : [written, read];
  const found = { subject: after, identity: `${before} ${after}` };
  if (isXml(scene.format) && acceptedAs(scene, written) === read)
    return { ...found, verdict: "safe", message: `${change} ${scene.aReader} accepts both.` };
  const message = `${change} ${scene.aReader} does not recognise the names in ${scene.aDocument}.`;
  return { ...found, verdict: "breaking", message, example: { ...example, ownNamespaces: true } };
}

export const ROOT_RULES: Rule[] = [
  {
    id: "root-added",
    purpose: "A document may begin with a new element.",
    root(pair, scene) {
      if (!scene.forward || pair.reader !== undefined) return undefined;
      if (!pair.someShared) return unknownRoot(pair, scene, "new");
      // In an XSD every global element is a root, though most are declared only to stand inside others.
      const { name } = pair.writer;
      const message = `The root ${quote(name)} is new. An old reader goes on reading the roots that it has, and refuses only a document that begins with this one.`;
      return { subject: name, verdict: "tolerated", message };
    },
  },
  {
    id: "root-removed",
    purpose: "A document may no longer begin with an element.",
    root: (pair, scene) => !scene.forward && unknownRoot(pair, scene, "gone"),
  },
  {
    id: "root-renamed",
    purpose: "The document element has another name.",
    root(pair, scene) {
      const [written, read] = namesOf(pair, scene)?.map(({ name }) => name) ?? [];
      if (written === read) return undefined;
      const message = `The root changes ${scene.fromTo(quote(written), quote(read))}. ${scene.aReader} refuses the document.`;
      return breaking(scene.forward ? written : read, message, wrongRoot(pair, scene));
    },
  },
  {
    id: "namespace-changed",
    purpose: "Names move to another namespace.",
    root(pair, scene) {
      const names = namesOf(pair, scene);
      return names && namespaceChange(names[0].namespace, names[1].namespace, scene, wrongRoot(pair, scene));
    },
    member({ object, writer, reader, ownerPath }, scene) {
      const kind = writer?.wire.kind;
      if (!writer || !reader || kind !== reader.wire.kind || (kind !== "element" && kind !== "attribute"))
        return undefined;
      return namespaceChange(writer.wire.namespace, reader.wire.namespace, scene, {
        value: () => scene.writer.sampler.object(object.writer, { slot: writer.slot }),
        codes: ["unknown-member", "missing"],
        at: [ownerPath, scene.readerPath],
        naming: writer.wire.name,
      });
    },
    subtype: ({ written, expected, sample }, scene) =>
      expected &&
      namespaceChange(written.namespace, expected.namespace, scene, {
        value: sample,
        codes: ["unknown-type"],
      }),
  },
  {
    id: "namespace-alias-removed",
    purpose: "A further namespace is no longer accepted.",
    contract(_, scene) {
      if (scene.forward || !isXml(scene.format)) return undefined;
      const own = scene.reader.model.roots.map(({ namespace }) => namespace);
      return Object.keys(scene.writer.model.acceptedNamespaces ?? {})
        .filter((namespace) => acceptedAs(scene, namespace) === namespace && !own.includes(namespace))
        .map((namespace) =>
          breaking(
            namespace,
            `A new reader no longer accepts the namespace ${quote(namespace)}, as an old one did.`,
          ),
        );
    },
  },
];
