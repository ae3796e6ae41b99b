import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { after, before, test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { civicgate } from "../browser/support.js";
import { Rig, chance, isFull, mayMount, tally, within } from "./rig.js";

const rig = new Rig();
const few = isFull ? 8 : 2;
const needsADisk = { skip: !mayMount && "this account cannot mount a disk of its own" };
const statusOf = async (path) => (await rig.call(path)).status;

before(() => rig.start());
after(async () => {
  await rig.stop();
  console.log(tally);
});

test("kill -9 at random moments", async () => {
  const [kills, uploads] = isFull ? [50, 200] : [4, 12];
  const moments = Array.from({ length: kills }, () => 100 + chance() * 1500);
  await Promise.all([rig.send(uploads, 200), (async () => {
    for (const moment of moments) {
      await sleep(moment);
      await rig.daemon.end("SIGKILL");
      tally.faults++;
      await rig.daemon.start();
    }
  })()]);
  await rig.checkThePromise(true);
});

test("PostgreSQL restarted, and away for a while", async () => {
  for (const [signal, away] of [["SIGINT", 0], ["SIGQUIT", isFull ? 40_000 : 2500]]) {
    await rig.send(few);
    await rig.postgres.end(signal);
    tally.faults++;
    assert.deepEqual([await statusOf("/healthz"), await statusOf("/readyz"), await rig.offer(1, "faulty")], [200, 503, 503]);
    await sleep(away);
    await rig.postgres.start();
    await within(30, "the daemon recovering", async () => await statusOf("/readyz") === 200);
    await rig.checkThePromise();
  }
});

test("SMTP down, slow, refusing or hanging up", async () => {
  const { smtp } = rig;
  const hasFailed = () => within(60, "a failed mail", () => rig.count("outbox WHERE sent_at IS NULL AND last_error <> ''") > 0);
  const faults = [
    [() => smtp.end(), hasFailed, () => smtp.start()],
    [() => smtp.signal("SIGSTOP"), isFull ? hasFailed : () => sleep(1000), () => smtp.signal("SIGCONT")],
    ...["451 Later", "550 Never", "drop"].map((reply) => [() => smtp.answer(reply), hasFailed, () => smtp.answer()]),
  ];
  for (const [breakIt, wait, mendIt] of faults) {
    await breakIt();
    tally.faults++;
    await rig.send(few / 2);
    await rig.drain();
    await wait();
    await mendIt();
    // What was refused for good waits for the administrator.
    await within(90, "the mail going out", async () => {
      const { mail } = await (await rig.call("/api/v1/mail")).json();
      for (const { id } of mail.filter(({ next_try }) => next_try === null)) await rig.call(`/api/v1/mail/${id}/retry`, " ");
      return rig.count("outbox WHERE sent_at IS NULL") === 0;
    });
    await rig.checkThePromise();
  }
});

test("a full disk under the daemon", needsADisk, async () => {
  const makeRoom = rig.fill(rig.scratch);
  tally.faults++;
  await rig.send(few);
  await within(30, "a word in the log", () => rig.daemon.log.includes("MB free"));
  makeRoom();
  await rig.checkThePromise();
});

test("a full disk under the database", needsADisk, async () => {
  await rig.send(few);
  const makeRoom = rig.fill(rig.sockets);
  tally.faults++;
  await within(60, "a 503", async () => await rig.offer(2, "faulty") === 503);
  await sleep(isFull ? 30_000 : 1000);
  makeRoom();
  // PostgreSQL stops where it cannot write its log, and a service manager then starts it again.
  await within(60, "the daemon recovering", async () => await rig.postgres.start() ?? await statusOf("/readyz") === 200);
  await rig.send(1);
  await rig.checkThePromise();
});

test("one of three daemons frozen past its lease", async () => {
  const frozen = rig.daemon;
  await rig.offer(3, "mended");
  await within(30, "its check", () => frozen.checksOf("twn_0003").length > 0);
  frozen.signal("SIGSTOP");
  tally.faults++;
  const others = [await rig.addDaemon(), await rig.addDaemon()];
  for (const zip of ["mended", "faulty"]) await rig.offer(3, zip);
  await rig.send(few);
  await rig.drain();
  frozen.signal("SIGCONT");
  await within(30, "the frozen one giving its job up", () => /lease was lost|database cannot|connection/i.test(frozen.log.slice(frozen.log.lastIndexOf("Checking twn_0003"))));
  await rig.checkThePromise();
  await Promise.all(others.map((daemon) => daemon.end()));
});

test("a job that crashes, hangs or eats all memory", async () => {
  civicgate("sample", "--out", `${rig.folder}/large`, "--blocks", "100");
  for (const [signal, settings, cause] of [["SIGSEGV", {}, /signal 11/], ["SIGSTOP", { job_seconds: 3 }, /job_seconds/], [null, { job_megabytes: 150 }, /job_megabytes/]]) {
    await rig.daemon.end();
    const daemon = await rig.addDaemon(settings);
    await rig.offer(1, signal ? "faulty" : `${rig.folder}/large/twn_0001-faulty.zip`, "aborted");
    const id = Math.max(...rig.ledger.keys());
    const spoiler = signal && setInterval(() => daemon.checksOf("twn_0001").forEach((child) => process.kill(child, signal)), 10);
    tally.faults++;
    for (const town of [2, 3]) await rig.offer(town, "faulty");
    try {
      await within(60, "its end", async () => {
        const { status, message } = await (await rig.call(`/api/v1/submissions/${id}`)).json();
        return !["queued", "processing"].includes(status) && !assert.match(message ?? status, cause);
      });
    } finally {
      clearInterval(spoiler);
    }
    await rig.checkThePromise();
  }
});

test("a job that hangs again holds up no other area's", async () => {
  await rig.daemon.end();
  const daemon = await rig.addDaemon({ job_seconds: 120 });
  const spoiler = setInterval(() => daemon.checksOf("twn_0001").forEach((child) => process.kill(child, "SIGSTOP")), 10);
  try {
    await rig.offer(1, "faulty");
    const id = Math.max(...rig.ledger.keys());
    await within(60, "its first try", () => daemon.checksOf("twn_0001").length > 0);
    process.kill(daemon.checksOf("twn_0001")[0], "SIGKILL");
    tally.faults++;
    const isRetried = () => rig.count(`submissions WHERE id = ${id} AND tries = 2 AND status = 'processing'`) === 1;
    await within(60, "its second try", isRetried);
    await rig.offer(2, "faulty");
    await within(60, "the other job", () => rig.count(`submissions WHERE id > ${id} AND status = 'failed'`) === 1);
    assert.ok(isRetried());
  } finally {
    clearInterval(spoiler);
    daemon.checksOf("twn_0001").forEach((child) => process.kill(child, "SIGCONT"));
  }
  await rig.checkThePromise();
});

test("a daemon killed while its private PostgreSQL runs on", async (t) => {
  const own = new Rig();
  t.after(() => own.stop());
  await own.start(true);
  await own.send(few);
  await own.daemon.end("SIGKILL");
  tally.faults++;
  assert.equal(own.count("submissions"), few);
  await own.daemon.start();
  await own.checkThePromise();
  await own.daemon.end();
  assert.ok(!existsSync(`${own.sockets}/data/postmaster.pid`), "The next daemon took the database over, and stopped it");
});
