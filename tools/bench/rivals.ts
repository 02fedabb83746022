/* eslint-disable @typescript-eslint/no-explicit-any -- The parsers give untyped trees, which zod then checks. */
import XMLBuilder from "fast-xml-builder";
import { XMLParser } from "fast-xml-parser";
import { SyntaxValidator } from "fast-xml-validator";
import { SaxesParser } from "saxes";
import { parse as parseTxml } from "txml/txml";
import { Parser as Xml2jsParser } from "xml2js";
import { checked, ordersOf, toChannel, toContact, toFlags, toSpelling, toStatus } from "./by-hand.js";
import type { Value } from "./workloads.js";

export type Reader = (text: string, batch: boolean) => Value;

const REPEATED = new Set(["Order", "Line", "Notify"]);
const fastXmlParser = new XMLParser({
  ignoreAttributes: false,
  parseTagValue: false,
  trimValues: false,
  isArray: (name) => REPEATED.has(name),
});

export const readFastXmlParser: Reader = (text, batch) => {
  if (SyntaxValidator.validate(text) !== true) throw new Error("Malformed");
  const tree = fastXmlParser.parse(text);
  const orders = (batch ? tree.Batch : tree).Order.map((node: any) => ({
    Channel: toChannel(node["@_Channel"]),
    Id: BigInt(node.Id),
    Placed: node.Placed,
    Status: toStatus(node.Status),
    Customer: node.Customer,
    Lines: node.Lines.Line.map((line: any) => ({
      Sku: line["@_Sku"],
      Quantity: Number(line.Quantity),
      Price: line.Price,
    })),
    Notify: (node.Notify ?? []).map(toContact),
    Handling: toFlags(node.Handling, " "),
    Note: node.Note,
  }));
  return checked(orders, batch);
};

export const readXml2js: Reader = (text, batch) => {
  let tree: any;
  new Xml2jsParser().parseString(text, (error, result) => {
    if (error) throw error;
    tree = result;
  });
  const orders = (batch ? tree.Batch.Order : [tree.Order]).map((node: any) => ({
    Channel: toChannel(node.$.Channel),
    Id: BigInt(node.Id[0]),
    Placed: node.Placed[0],
    Status: toStatus(node.Status[0]),
    Customer: { Name: node.Customer[0].Name[0], Email: node.Customer[0].Email?.[0] },
    Lines: node.Lines[0].Line.map((line: any) => ({
      Sku: line.$.Sku,
      Quantity: Number(line.Quantity[0]),
      Price: line.Price[0],
    })),
    Notify: (node.Notify ?? []).map(toContact),
    Handling: toFlags(node.Handling[0], " "),
    Note: node.Note?.[0],
  }));
  return checked(orders, batch);
};

/** Takes the text of one of an order's own scalar elements. */
function assign(order: any, name: string, text: string): void {
  if (name === "Id") order.Id = BigInt(text);
  else if (name === "Placed") order.Placed = text;
  else if (name === "Status") order.Status = toStatus(text);
  else if (name === "Notify") order.Notify.push(toContact(text));
  else if (name === "Handling") order.Handling = toFlags(text, " ");
  else if (name === "Note") order.Note = text;
  else if (name === "Name") order.Customer.Name = text;
  else if (name === "Email") order.Customer.Email = text;
}

export const readSaxes: Reader = (text, batch) => {
  const orders: unknown[] = [];
  let order: any;
  let line: any;
  let content = "";
  const parser = new SaxesParser();
  parser.on("opentag", ({ name, attributes }) => {
    content = "";
    if (name === "Line") order.Lines.push((line = { Sku: attributes.Sku, Quantity: NaN, Price: undefined }));
    else if (name === "Order")
      orders.push((order = { Channel: toChannel(attributes.Channel), Customer: {}, Lines: [], Notify: [] }));
  });
  parser.on("text", (part) => (content += part));
  parser.on("closetag", ({ name }) => {
    if (name === "Quantity") line.Quantity = Number(content);
    else if (name === "Price") line.Price = content;
    else if (name !== "Line") assign(order, name, content);
  });
  parser.write(text).close();
  return checked(orders, batch);
};

export const readTxml: Reader = (text, batch) => {
  const find = (nodes: any[], name: string): any =>
    nodes.find((node) => node.tagName === name) ?? find(nodes[0].children, name);
  const root = find(parseTxml(text, { decodeEntities: true }), batch ? "Batch" : "Order");
  const orders = (batch ? root.children : [root]).map((node: any) => {
    const order: any = { Channel: toChannel(node.attributes.Channel), Customer: {}, Lines: [], Notify: [] };
    for (const { tagName, children } of node.children) {
      if (tagName === "Customer")
        for (const part of children) assign(order, part.tagName, part.children[0] ?? "");
      else if (tagName !== "Lines") assign(order, tagName, children[0] ?? "");
      else {
        order.Lines = children.map((line: any) => ({
          Sku: line.attributes.Sku,
          Quantity: Number(find(line.children, "Quantity").children[0]),
          Price: find(line.children, "Price").children[0],
        }));
      }
    }
    return order;
  });
  return checked(orders, batch);
};

export const readJson: Reader = (text, batch) => {
  const tree = JSON.parse(text);
  const orders = batch ? tree.Order : [tree];
  for (const order of orders) {
    order.Channel = toChannel(order.Channel);
    order.Id = BigInt(order.Id);
    order.Status = toStatus(order.Status);
    for (const line of order.Lines) line.Price = String(line.Price);
    order.Notify = order.Notify.map(toContact);
    order.Handling = toFlags(order.Handling, ", ");
  }
  return checked(orders, batch);
};

export function writeJson(value: Value, batch: boolean): string {
  const orders = ordersOf(checked(ordersOf(value), batch)).map((order) => ({
    ...order,
    Channel: toSpelling(order.Channel),
    Id: Number(order.Id),
    Lines: order.Lines.map(({ Sku, Quantity, Price }) => ({ Sku, Quantity, Price: Number(Price) })),
    Notify: order.Notify.map(toSpelling),
    Handling: order.Handling.join(", "),
  }));
  return JSON.stringify(batch ? { Order: orders } : orders[0]);
}

const builder = new XMLBuilder({ ignoreAttributes: false });

/** It checks nothing, which is in its favour. */
export function writeFastXmlBuilder(value: Value, batch: boolean): string {
  const orders = ordersOf(value).map((order) => ({
    "@_Channel": toSpelling(order.Channel),
    Id: String(order.Id),
    Placed: order.Placed,
    Status: order.Status,
    Customer: order.Customer,
    Lines: { Line: order.Lines.map(({ Sku, Quantity, Price }) => ({ "@_Sku": Sku, Quantity, Price })) },
    Notify: order.Notify.map(toSpelling),
    Handling: order.Handling.join(" "),
    Note: order.Note,
  }));
  const namespace = { "@_xmlns": "urn:example:orders" };
  return builder.build(
    batch ? { Batch: { ...namespace, Order: orders } } : { Order: { ...namespace, ...orders[0] } },
  );
}
