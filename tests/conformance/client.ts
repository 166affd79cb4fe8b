// A client that is generated from openapi.yaml. It must compile without a cast.

import createClient from "openapi-fetch";

import type { components, paths } from "./spelld.js";

type Schemas = components["schemas"];

const client = createClient<paths>({ baseUrl: process.argv[2] });

const { data: one } = await client.POST("/correct", { body: { text: "My freind left.", skip: [[0, 2]] } });
const corrected: string | undefined = one?.corrected;
const finding: Schemas["Misspelling"] | undefined = one?.misspellings?.[0];
const reason: Schemas["Reason"] | undefined = finding?.reason;

const { data: many } = await client.POST("/correct", { body: { texts: ["We recieve it."] } });
const { data: nearest } = await client.POST("/nearest", { body: { query: "dor", candidates: ["wall", "door"] } });
const match: Schemas["Match"] | undefined = nearest?.matches?.[0];
const { data: score } = await client.POST("/distance", { body: { source: "a", target: "b" } });
const { data: aligned } = await client.POST("/align", { body: { source: "a", target: "b" } });
const { error } = await client.POST("/correct", { body: { text: "a", cursor: 9 } });

const answers = [corrected, reason, many?.results?.[0]?.corrected, match?.index, score?.distance, aligned?.distance, error?.status];
console.log(JSON.stringify(answers));
