// Prints what @mcap/core reads from a segment: a line for each message, and "end" if the file is complete.
const { readFileSync } = require("node:fs");
const [viewer, segment] = process.argv.slice(2);
const { McapStreamReader } = require(require.resolve("@mcap/core", { paths: [viewer] }));

const reader = new McapStreamReader({ validateCrcs: true });
const topics = new Map();
reader.append(readFileSync(segment));
for (let record; (record = reader.nextRecord()); ) {
  if (record.type === "Channel") topics.set(record.id, record.topic);
  if (record.type === "Message")
    console.log(`${topics.get(record.channelId)} ${record.logTime} ${record.sequence} ${Buffer.from(record.data).toString("base64")}`);
}
if (reader.done()) console.log("end");
