import { ContractError, contractFromModel } from "@leeway/core";
import type { Contract } from "@leeway/core";
import { DEFAULT_LIMITS, XML_FORMAT, decodeStart } from "@leeway/core/internal";
import { loadContracts, siblingsOf } from "../contracts/load.js";
import type { LoadSettings } from "../contracts/load.js";
import { envelopeModel, rootFor } from "./envelope-model.js";
import { bodyOf, outlineEnvelope } from "./envelope-outline.js";
import type { Outline } from "./envelope-outline.js";
import type { DocumentInput } from "./input.js";
import type { DocumentOptions } from "./options.js";

/** A stream is outlined up to the first element of its body, or this many bytes. */
const STREAM_LOOK_AHEAD = 1 << 20;

function isOfService({ model: { roots } }: Contract): boolean {
  return (
    roots.some(({ operations }) => operations !== undefined) && !roots.some(({ name }) => name === "Envelope")
  );
}

function forEnvelope(contract: Contract, envelope: Outline, isWhole: boolean): Contract {
  const body = bodyOf(envelope);
  if (body === undefined && isWhole)
    throw new ContractError([{ code: "missing", path: ["Body"], message: "The envelope has no Body" }]);
  const [first] = body?.children ?? [];
  // Reading the element by itself gives the usual error for a wrong root, with its remedies.
  if (first?.isPayload && rootFor(contract.model, first) === undefined)
    contract.read({ name: first.name, namespace: first.namespace, attributes: [], children: [] });
  return contractFromModel(envelopeModel(contract.model, envelope));
}

/**
 * Loads the contracts for a document. For a SOAP envelope and the contracts of a service, each has the envelope as its
 * root.
 */
export async function loadContractsFor(
  input: DocumentInput,
  names: string[],
  options: DocumentOptions & { each?: unknown },
  settings: LoadSettings = {},
): Promise<Contract[]> {
  const contracts = await loadContracts(names, options, { ...settings, document: input });
  if (input.emptyRoot?.name !== "Envelope" || !isOfService(contracts[0])) return contracts;

  const outline = (bytes: Uint8Array): ReturnType<typeof outlineEnvelope> =>
    outlineEnvelope(decodeStart(bytes, XML_FORMAT.syntax), options.limit?.depth);
  const reachesPayload = (bytes: Uint8Array): boolean => {
    const { envelope } = outline(bytes) ?? {};
    return envelope === undefined || bodyOf(envelope)?.children[0]?.isPayload === true;
  };
  const found = outline(
    options.each === undefined
      ? await input.peek(options.limit?.inputSize ?? DEFAULT_LIMITS.inputSize)
      : await input.peek(STREAM_LOOK_AHEAD, reachesPayload),
  );
  if (found === undefined) return contracts;
  // Generated code has a contract for each root, and an envelope needs them all.
  const isOneOfMany = contracts.some((contract) => siblingsOf(contract).length > 1);
  const whole = isOneOfMany ? await loadContracts(names, options, settings) : contracts;
  return whole.map((contract) => forEnvelope(contract, found.envelope, found.isWhole));
}
