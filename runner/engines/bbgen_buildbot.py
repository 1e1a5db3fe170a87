"""Runs bbgen's plan on Buildbot. `bbgen ci buildbot` copies this file beside master.cfg.

A commit's build triggers a build for each bot. That one plans, compiles once, and triggers a
build for each task. Bots and tasks are virtual builders, so they come and go with no reconfig.
"""

from __future__ import annotations

import json
import shutil
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path, PureWindowsPath
from typing import Any

from buildbot.plugins import changes, schedulers, steps, util, worker
from buildbot.process.build import Build
from buildbot.process.buildstep import BuildStep, ShellMixin
from buildbot.process.results import FAILURE, SUCCESS
from buildbot.steps.worker import CompositeStepMixin
from twisted.internet import defer, task
from twisted.python import log

Command = Sequence[str]
Dimensions = Mapping[str, str]
Json = dict[str, Any]

COMMIT, BOT, TASK = "bbgen commit", "bbgen bot", "bbgen task"

# On a worker these lie beside the checkout, where the tests and git do not see them.
BINARIES, RESULTS = "../binaries.tar", "../results"


def deferred(method: Callable[..., Any]) -> Callable[..., Any]:
    """Buildbot 3 waits for a Deferred, but not for a coroutine."""
    return lambda *args: defer.ensureDeferred(method(*args))


@dataclass(frozen=True)
class Worker:
    name: str
    password: str
    dimensions: Mapping[str, str | Sequence[str]]

    def fits(self, asked: Dimensions) -> bool:
        """Swarming's rule: under each key, it has one of the alternatives that `|` parts."""
        own = {key: [has] if isinstance(has, str) else has for key, has in self.dimensions.items()}
        return all(set(value.split("|")) & set(own.get(key, ())) for key, value in asked.items())


@dataclass(frozen=True)
class Child:
    """A build to trigger."""

    name: str
    dimensions: Dimensions
    workers: list[str]
    expiration: float
    is_experiment: bool = False

    def __str__(self) -> str:
        asked = " ".join(f"{key}:{value}" for key, value in self.dimensions.items())
        return f"{self.name} ({asked or 'any machine'})"


class Poller(changes.GitPoller):
    """Buildbot 3's own forgets its place at each reconfig, and so misses the next commit."""

    lastRev: Any

    @deferred
    async def poll(self) -> None:
        self.lastRev = self.lastRev or await self.getState("lastRev", {})
        await super().poll()


class Parent(Build):
    """A build that triggers others. What they exchange lies in its folder on the master."""

    children: Sequence[Child] = ()

    @property
    def folder(self) -> Path:
        return Path(self.master.basedir, "transfers", str(self.buildid))

    # No step can do this, since a build that loses its worker runs no further step.
    def buildFinished(self, text: list[str], results: int) -> Any:
        shutil.rmtree(self.folder, ignore_errors=True)
        name = self.getProperty("virtual_builder_name", self.builder.name)
        log.msg(f"bbgen: {name} #{self.number}: {' '.join(text)}")
        return super().buildFinished(text, results)


class Query(ShellMixin, CompositeStepMixin, BuildStep):
    """Asks bbgen for JSON. What is wrong with the answer goes in the build's summary."""

    flunkOnFailure = True
    faults: Sequence[str] = ()

    def __init__(self, workers: Sequence[Worker] = (), **options: Any) -> None:
        self.workers = workers
        super().__init__(**self.setupShellMixin({"logEnviron": False, **options}))

    @deferred
    async def run(self) -> Any:
        # The answer travels as a file, since a 3.7 worker loses parts of a long line of output.
        file = f"../{self.name}.json"
        command = await self.makeRemoteShellCommand(
            command=["sh", "-c", '"$@" > "$0"', file, *self.command],
            stdioLogName="bbgen",
            collectStderr=True,
        )
        await self.runCommand(command)
        try:
            answer = json.loads(await self.getFileContentFromWorker(file) or "")
        except ValueError:
            self.faults = command.stderr.splitlines()[:1]
            return FAILURE
        self.faults = self.take(answer)
        return FAILURE if self.faults else command.results()

    def take(self, answer: Json) -> list[str]:
        raise NotImplementedError

    def getResultSummary(self) -> Any:
        return summary_of(self.faults) or super().getResultSummary()

    def compilers(self, tasks: Sequence[Json]) -> list[str]:
        """The workers whose binaries should suit these tasks, or all if there is no telling."""
        platforms = [
            {key: value for key, value in each["dimensions"].items() if key in ("os", "cpu")}
            for each in tasks
        ]
        suited = [w for w in self.workers if any(p and w.fits(p) for p in platforms)]
        return [each.name for each in suited or self.workers]


class PlanBots(Query):
    def take(self, answer: Json) -> list[str]:
        bots: dict[str, list[Json]] = {}
        for each in answer["tasks"]:
            bots.setdefault(f"{each['bot']} {each['waterfall']}", []).append(each)
        self.build.children = [
            Child(
                name,
                tasks[0]["dimensions"],
                self.compilers(tasks),
                max(each["expiration"] for each in tasks),
            )
            for name, tasks in bots.items()
        ]
        return [] if bots else ["no bot has a test to run"]


class PlanTasks(Query):
    def take(self, answer: Json) -> list[str]:
        build_dir = answer["build_dir"]
        if PureWindowsPath(build_dir).anchor:
            return [f"the build directory {build_dir} is outside the checkout"]
        self.setProperty("bbgen_build_dir", build_dir, self.name)
        self.setProperty("bbgen_folder", str(self.build.folder), self.name)
        (self.build.folder / "results").mkdir(parents=True, exist_ok=True)

        compilers = self.compilers(answer["tasks"])
        children = [self.child(each, compilers) for each in answer["tasks"]]
        self.build.children = [each for each in children if each.workers]
        homeless = [each for each in children if not each.workers and not each.is_experiment]
        return [f"no worker matches {each}" for each in homeless]

    def child(self, planned: Json, compilers: list[str]) -> Child:
        asked = planned["dimensions"]
        names = [each.name for each in self.workers if each.fits(asked)] if asked else compilers
        return Child(planned["id"], asked, names, planned["expiration"], planned["experimental"])


class Judge(Query):
    def take(self, answer: Json) -> list[str]:
        return [
            " ".join([each["name"], each["status"], *each.get("cases", {}).get("failed", [])[:5]])
            for each in answer["tasks"]
            if each["status"] not in ("passed", "flaky") and not each["experimental"]
        ]


class TriggerChildren(steps.Trigger):
    """Waits for the build's children, and gives up on one whose workers stay away."""

    def __init__(self, **options: Any) -> None:
        super().__init__(waitForFinish=True, **options)
        self.faults: dict[str, str] = {}

    def getSchedulersAndProperties(self) -> list[Json]:
        return [
            {
                "sched_name": self.schedulerNames[0],
                "unimportant": child.is_experiment,
                "props_to_set": {
                    **self.set_properties,
                    "virtual_builder_name": child.name,
                    "bbgen_workers": child.workers,
                },
            }
            for child in self.build.children
        ]

    @deferred
    async def run(self) -> Any:
        start = self.master.reactor.seconds()
        watch = task.LoopingCall(self.expire, start)
        watch.start(1).addErrback(log.err)
        try:
            result = await super().run()
        finally:
            if watch.running:
                watch.stop()
        if self.schedulerNames == [BOT]:
            await self.quote_failures()
        # A child that expired counts as cancelled, which would end this build before it is judged.
        return result if result == SUCCESS or self.ended else FAILURE

    @deferred
    async def expire(self, start: float) -> None:
        waited = self.master.reactor.seconds() - start
        for child, number in zip(self.build.children, self.brids):
            is_served = any(name in self.master.workers.connections for name in child.workers)
            if is_served or waited < child.expiration or child.name in self.faults:
                continue
            request = ("buildrequests", number)
            if not (await self.master.data.get(request))["complete"]:
                self.faults[child.name] = f"no worker came for {child}"
                await self.master.data.control("cancel", {"reason": "expired"}, request)

    async def quote_failures(self) -> None:
        for child, number in zip(self.build.children, self.brids):
            for build in await self.master.data.get(("buildrequests", number, "builds")):
                if build["results"] == FAILURE:
                    self.faults[child.name] = f"{child.name}: {build['state_string']}"

    # Trigger's own summaries repeat the scheduler's name for each child.
    def getCurrentSummary(self) -> Json:
        return {"step": f"waiting for {len(self.build.children)}"}

    def getResultSummary(self) -> Json:
        return summary_of(list(self.faults.values()))


def summary_of(faults: Sequence[str]) -> Json:
    distinct = list(dict.fromkeys(faults))
    more = [f"and {len(distinct) - 5} more"] if len(distinct) > 5 else []
    return {"step": "; ".join(distinct[:5] + more).rstrip(".") + "."} if faults else {}


def is_for_worker(_builder: Any, candidate: Any, request: Any) -> bool:
    return candidate.worker.workername in request.properties.getProperty("bbgen_workers")


def shell(name: str, command: Sequence[Any], **options: Any) -> Any:
    # bbgen keeps each task's own timeouts, and on SIGTERM ends the processes that it started.
    usual = {"haltOnFailure": True, "timeout": None, "sigtermTime": 20, "logEnviron": False}
    return steps.ShellCommand(name=name, command=list(command), **{**usual, **options})


def bot_steps(bbgen: Command, build: Sequence[Command], workers: Sequence[Worker]) -> list[Any]:
    bot, build_dir = util.Property("virtual_builder_name"), util.Property("bbgen_build_dir")
    number = util.Interpolate("--build=%(prop:buildnumber)s")
    folder = util.Property("bbgen_folder")
    plan = [*bbgen, "plan", "--format=json", number, "--", bot]
    results = [*bbgen, "results", RESULTS, "--plan=../plan.json"]
    inherited = {"bbgen_number": number, "bbgen_folder": folder, "bbgen_build_dir": build_dir}
    return [
        PlanTasks(workers, name="plan", command=plan, haltOnFailure=True),
        *[shell("compile", command, env={"BBGEN_BOT": bot}, timeout=3600) for command in build],
        steps.MakeDirectory(dir=in_checkout(build_dir)),
        shell("pack binaries", ["tar", "-cf", BINARIES, "-C", build_dir, "."]),
        steps.FileUpload(workersrc=BINARIES, masterdest=on_master("binaries.tar")),
        TriggerChildren(name="tasks", schedulerNames=[TASK], set_properties=inherited),
        steps.MasterShellCommand(
            name="pack results",
            command=["tar", "-cf", on_master("results.tar"), "-C", folder, "results"],
            haltOnFailure=True,
            logEnviron=False,
        ),
        steps.FileDownload(mastersrc=on_master("results.tar"), workerdest=f"{RESULTS}.tar"),
        steps.RemoveDirectory(dir="results"),
        shell("unpack results", ["tar", "-xf", "results.tar"], workdir="."),
        shell("report", results, haltOnFailure=False, flunkOnFailure=False),
        Judge(name="results", command=[*results, "--format=json"]),
    ]


def task_steps(bbgen: Command) -> list[Any]:
    build_dir = util.Property("bbgen_build_dir")
    which = ["--task", util.Property("virtual_builder_name"), util.Property("bbgen_number")]
    return [
        steps.RemoveDirectory(dir="results"),
        steps.RemoveDirectory(dir=in_checkout(build_dir)),
        steps.MakeDirectory(dir=in_checkout(build_dir)),
        steps.FileDownload(
            mastersrc=on_master("binaries.tar"), workerdest=BINARIES, blocksize=256 * 1024
        ),
        shell("unpack binaries", ["tar", "-xf", BINARIES, "-C", build_dir]),
        shell("run", [*bbgen, "run", *which, "--results", RESULTS], haltOnFailure=False),
        steps.DirectoryUpload(workersrc=RESULTS, masterdest=on_master("results")),
    ]


def on_master(name: str) -> Any:
    return util.Interpolate("%(prop:bbgen_folder)s/%(kw:name)s", name=name)


def in_checkout(path: Any) -> Any:
    return util.Interpolate("build/%(kw:path)s", path=path)


def configure(
    *,
    repository: str,
    branch: str,
    build: Sequence[Command],
    workers: Sequence[Worker],
    setup: Sequence[Command] = (),
    bbgen: Command = ("bbgen",),
    waterfall: str | None = None,
    poll_seconds: int = 10,
) -> Json:
    """Gives the workers, change source, schedulers and builders of a BuildmasterConfig."""

    def builder(name: str, own_steps: list[Any], **options: Any) -> Any:
        checkout = steps.Git(repourl=repository, mode="incremental", submodules=True)
        factory = util.BuildFactory([checkout, *[shell("setup", x) for x in setup], *own_steps])
        factory.buildClass = Build if name == TASK else Parent
        return util.BuilderConfig(
            name=name,
            workernames=[each.name for each in workers],
            factory=factory,
            # Buildbot would take the shards of one commit for the same request, and run only one.
            collapseRequests=False,
            **options,
        )

    plan = [*bbgen, "plan", "--format=json", *([f"--waterfall={waterfall}"] if waterfall else [])]
    commit_steps = [
        PlanBots(workers, name="plan", command=plan, haltOnFailure=True),
        TriggerChildren(name="bots", schedulerNames=[BOT]),
    ]
    return {
        # A worker takes one build of each builder. With max_builds, a parent could hold the only
        # worker that its child needs.
        "workers": [worker.Worker(each.name, each.password) for each in workers],
        "change_source": [
            Poller(repository, branches=[branch], pollInterval=poll_seconds, pollAtLaunch=True)
        ],
        "schedulers": [
            schedulers.SingleBranchScheduler(
                name=COMMIT, change_filter=util.ChangeFilter(branch=branch), builderNames=[COMMIT]
            ),
            *[schedulers.Triggerable(name=name, builderNames=[name]) for name in (BOT, TASK)],
        ],
        "builders": [
            builder(COMMIT, commit_steps),
            builder(BOT, bot_steps(bbgen, build, workers), canStartBuild=is_for_worker),
            builder(TASK, task_steps(bbgen), canStartBuild=is_for_worker),
        ],
    }
