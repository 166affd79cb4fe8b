// Reads an array of MDX documents, and writes the text that the compiler would print for each.
import { json } from "node:stream/consumers";
import { createProcessor } from "@mdx-js/mdx";

function printed(node) {
  return node.type === "text" ? node.value : (node.children ?? []).map(printed).join(" ");
}

const documents = await json(process.stdin);
console.log(JSON.stringify(documents.map((text) => printed(createProcessor().parse(text)))));
