import { XML_FORMAT } from "../../formats/xml/format.js";
import type { Member, Placement } from "../../model/model.js";
import { isPlainObject } from "../../model/records.js";
import { bareValue } from "../../runtime/unknown/annotated.js";
import { LAST } from "../../runtime/unknown/member-queue.js";
import { keepMember } from "../../runtime/unknown/unknown-data.js";
import { isAttribute, isElement } from "../../runtime/xml-element.js";
import type { XmlAttribute, XmlElement } from "../../runtime/xml-element.js";
import { splitExpandedName } from "../../scalars/xml-names.js";
import type { QName } from "../../scalars/xml-names.js";
import type { StoredObject } from "./notes.js";
import { isElementTree } from "./read-notes.js";

/**
 * A schema often grows by declaring what its wildcard used to admit. This takes such elements and attributes out of
 * a stored object's wildcards and makes them unknown, so that the upgrader finds their members.
 */
export function releaseFromWildcards(members: Member[], { slots, notes }: StoredObject, depth: number): void {
  const isNew = (xml: Placement, { name, namespace }: QName): boolean =>
    members.some(
      (member, i) =>
        member.xml === xml &&
        member.name === name &&
        member.namespace === namespace &&
        slots[i] === undefined,
    );
  members.forEach(({ xml }, i) => {
    const stored = bareValue(slots[i]);
    if (xml === "anyAttribute" && isPlainObject(stored)) {
      const attributes = Object.entries(stored).map(([key, value]) => ({
        key,
        ...splitExpandedName(key),
        value,
      }));
      const released = attributes.filter((each) => isAttribute(each) && isNew("attribute", each));
      if (released.length === 0) return;
      notes.attributes = [...(notes.attributes ?? []), ...(released as XmlAttribute[])];
      const rest = attributes.filter((each) => !released.includes(each));
      slots[i] =
        rest.length === 0 ? undefined : Object.fromEntries(rest.map(({ key, value }) => [key, value]));
    } else if (xml === "any" && stored !== undefined) {
      const elements: unknown[] = Array.isArray(stored) ? stored : [stored];
      const released = elements.filter(
        (each): each is XmlElement => isElement(each) && isNew("element", each) && isElementTree(each, depth),
      );
      if (released.length === 0) return;
      for (const element of released) {
        keepMember(notes, {
          name: element.name,
          after: LAST,
          index: Infinity,
          element,
          format: XML_FORMAT.name,
        });
      }
      slots[i] = Array.isArray(stored)
        ? elements.filter((each) => !released.includes(each as XmlElement))
        : undefined;
    }
  });
}
