"""`jupyter htmlscript prerender`."""

from argparse import Namespace
from collections import defaultdict
from contextlib import suppress
from functools import cached_property

from .._format import MIME_TYPE
from .._format.members import joined
from ..publish import Picture, Prerenderer, PrerenderError, add_picture
from ..publish.atomic import write_atomically
from ..publish.errors import check_limits
from ..publish.notebooks.notebook import Located, Notebook
from ..publish.pages.carry import unmatched
from ..publish.pages.live import Page, may_vanish, may_write, set_html
from ..publish.pages.parts import is_same_form
from ..publish.picture import flaws_of, stale_pictures, to_draw
from .report import Report, reason
from .targets import Target, targets_of


def prerender(options: Namespace, prerenderer: Prerenderer, report: Report) -> None:
    if options.carry and not options.live:
        options.parser.error("--carry needs --live: a picture carries no files.")
    pages = []
    targets = targets_of(options.paths, options.output_dir, report)
    skipped = 0
    for number, target in enumerate(targets, 1):
        try:
            notebook = Notebook(target.source)
        except OSError as error:
            report.fail(target.source, reason(error))
            continue
        except ValueError as error:
            # A stray file that a wildcard caught is no failure. A damaged notebook is one.
            skipped += 1
            is_stray = target.source.suffix.lower() != ".ipynb" and skipped < len(targets)
            tell = report.warn if is_stray else report.fail
            tell(target.source, f"Skipped, since it is not a readable notebook. {error}")
            continue
        task = _Task(target, notebook, options, report)
        pages.append(task.page)
        try:
            if options.check:
                task.check()
            else:
                task.update(prerenderer, f"{number}/{len(targets)} {target.source.name}")
        except OSError as error:
            report.fail(target.destination, f"Could not be written. {reason(error)}")
    for pattern in options.carry:
        if pages and not any(page.further[pattern] for page in pages):
            report.fail("--carry", unmatched(pattern, pages[0].place))


class _Task:
    """The work on one notebook."""

    def __init__(
        self, target: Target, notebook: Notebook, options: Namespace, report: Report
    ) -> None:
        self.target = target
        self.notebook = notebook
        self.options = options
        self.report = report
        self.folder = target.source.parent
        self.page = Page(self.folder, live=options.live, root=target.root, carry=options.carry)
        #: Where the outputs are that failed.
        self.failed: set[str] = set()
        self.outputs = [located for located in notebook.outputs if self._is_within_limits(located)]

    def check(self) -> None:
        for located in map(self.outputs.__getitem__, self._stale()):
            state = "stale" if "image/png" in located.output["data"] else "missing"
            self._fail(located, f"The picture is {state}.")
        destination = self.target.destination
        if self.failed:
            return
        if self._add_html() and not self.options.output_dir:
            kind = "live HTML" if self.options.live else "HTML (as it is without --live)"
            self.report.fail(destination, f"Its {kind} is missing or stale.")
            return
        if self.notebook.encode(self.notebook.changed_text()) == self._written():
            self.report.say(destination, "up to date")
            self._tell_of_files()
        else:
            self.report.fail(
                destination, f"It is {'stale' if destination.exists() else 'missing'}."
            )

    def update(self, prerenderer: Prerenderer, title: str) -> None:
        indices = range(len(self.outputs)) if self.options.force else self._stale()
        stale = [self.outputs[i] for i in to_draw([each.output for each in self.outputs], indices)]
        with self.report.progress(title, len(stale)) as step:
            results = prerenderer.pictures(
                [located.payload for located in stale],
                base_dir=self.folder,
                root=self.target.root,
                force=self.options.force,
                progress=step,
            )
        counts = {"added": 0, "blank": 0, "fresh": len(self.outputs) - len(stale)}
        for located, result in zip(stale, results, strict=True):
            if isinstance(result, Picture):
                add_picture(located.output, result)
                counts["blank" if result.blank else "added"] += 1
                for flaw in flaws_of(result, self.page.place):
                    self.report.warn(f"{self.target.source}, {located.where}", flaw)
            else:
                self._fail(located, result)
        self._add_html()
        counts["failed"] = len(self.failed)
        if self._write():
            summary = ", ".join(f"{count} {label}" for label, count in counts.items() if count)
            self.report.say(self.target.destination, summary or "no htmlscript outputs")
            self._tell_of_files()

    def _stale(self) -> list[int]:
        """The outputs with no fresh picture, after taking those that an earlier copy has."""
        stale = self._stale_of(self.outputs)
        if stale and self._copies:
            # Scripts that share a page are fresh only together, so the copies are judged so too.
            trial = [
                self._copies[i] or each if i in stale else each
                for i, each in enumerate(self.outputs)
            ]
            for index in set(stale) - set(self._stale_of(trial)):
                _take_picture(self.outputs[index], trial[index])
            return self._stale_of(self.outputs)
        return stale

    def _stale_of(self, outputs: list[Located]) -> list[int]:
        return stale_pictures(
            [located.output for located in outputs],
            base_dir=self.folder,
            root=self.target.root,
            theme=self.options.theme,
            live=self.options.live,
        )

    @cached_property
    def _copies(self) -> list[Located | None]:
        """For each output, its like in the copy that an earlier run wrote."""
        if not self.options.output_dir:
            return []
        likes: defaultdict[str, list[Located]] = defaultdict(list)
        with suppress(OSError, ValueError):
            for copy in Notebook(self.target.destination).outputs:
                likes[repr(copy.payload)].append(copy)
        found = (likes[repr(located.payload)] for located in self.outputs)
        return [same.pop(0) if same else None for same in found]

    def _add_html(self) -> bool:
        changed = False
        for index, located in enumerate(self.outputs):
            output = located.output
            if may_write(output, over_fallback=self.options.live):
                failed = located.where in self.failed
                html = self.page.html(output, may_vanish=may_vanish(located.cell), failed=failed)
                copy = self._copies[index] if html and self._copies else None
                earlier = joined(copy.output["data"].get("text/html")) if copy else ""
                changed |= set_html(
                    output, earlier if html and is_same_form(earlier, html) else html
                )
        return changed

    def _tell_of_files(self) -> None:
        listing, doubts = self.page.news()
        if listing:
            self.report.say(self.target.destination, listing)
        if doubts:
            self.report.warn(self.target.destination, doubts)

    def _is_within_limits(self, located: Located) -> bool:
        try:
            check_limits(located.payload)
        except PrerenderError as error:
            self._fail(located, error)
            return False
        return True

    def _write(self) -> bool:
        text = self.notebook.changed_text()
        content = self.notebook.encode(text)
        if content == self._written():
            return True
        from ..publish.notebooks.signature import carry_trust

        # First, so that no moment has a notebook that has lost its trust.
        carry_trust(self.notebook.text, text)
        source, destination = self.target.source, self.target.destination
        in_place = destination.resolve() == source.resolve()
        if in_place and self._written() != self.notebook.content:
            self.report.fail(source, "It changed while it was drawn, so it was left. Run again.")
            return False
        write_atomically(destination, content)
        return True

    def _written(self) -> bytes | None:
        destination = self.target.destination
        return destination.read_bytes() if destination.is_file() else None

    def _fail(self, located: Located, message: object) -> None:
        self.failed.add(located.where)
        self.report.fail(f"{self.target.source}, {located.where}", message)


def _take_picture(located: Located, copy: Located) -> None:
    output, metadata = located.output, copy.output["metadata"]
    output["data"]["image/png"] = copy.output["data"]["image/png"]
    taken = {key: metadata[key] for key in (MIME_TYPE, "image/png") if key in metadata}
    output["metadata"] = {**(output.get("metadata") or {}), **taken}
