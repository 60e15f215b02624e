"""`jupyter htmlscript prerender`."""

from argparse import Namespace
from contextlib import suppress

from .._output import MIME_TYPE
from ..publish import Picture, Prerenderer, PrerenderError, add_picture, has_fresh_picture
from ..publish.atomic import write_atomically
from ..publish.limits import check_limits
from ..publish.live import add_html
from ..publish.notebook import Located, Notebook
from .report import Report, reason
from .targets import Target, targets_of


def prerender(options: Namespace, prerenderer: Prerenderer, report: Report) -> None:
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
        try:
            if options.check:
                task.check()
            else:
                task.update(prerenderer, f"{number}/{len(targets)} {target.source.name}")
        except OSError as error:
            report.fail(target.destination, f"Could not be written. {reason(error)}")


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
        self.failures = 0
        self.outputs = [located for located in notebook.outputs if self._is_within_limits(located)]

    def check(self) -> None:
        for located in self._stale():
            state = "stale" if "image/png" in located.output["data"] else "missing"
            self._fail(located, f"The picture is {state}.")
        destination = self.target.destination
        if self.failures:
            return
        if self._add_html() and not self.options.output_dir:
            kind = "live HTML" if self.options.live else "HTML (as it is without --live)"
            self.report.fail(destination, f"Its {kind} is missing or stale.")
            return
        if self.notebook.encode(self.notebook.changed_text()) == self._written():
            self.report.say(destination, "up to date")
        else:
            self.report.fail(
                destination, f"It is {'stale' if destination.exists() else 'missing'}."
            )

    def update(self, prerenderer: Prerenderer, title: str) -> None:
        stale = self.outputs if self.options.force else self._stale()
        with self.report.progress(title, len(stale)) as step:
            results = prerenderer.pictures(
                [located.payload for located in stale],
                base_dir=self.folder,
                root=self.target.root,
                force=self.options.force,
                progress=step,
            )
        for located, result in zip(stale, results, strict=True):
            if isinstance(result, Picture):
                add_picture(located.output, result)
            else:
                self._fail(located, result)
        self._add_html()
        added = sum(isinstance(result, Picture) for result in results)
        counts = {"added": added, "fresh": len(self.outputs) - len(stale), "failed": self.failures}
        if self._write():
            summary = ", ".join(f"{count} {label}" for label, count in counts.items() if count)
            self.report.say(self.target.destination, summary or "no htmlscript outputs")

    def _stale(self) -> list[Located]:
        """The outputs with no fresh picture, after taking those that an earlier copy has."""
        stale = [located for located in self.outputs if not self._is_fresh(located)]
        earlier: dict[str, Located] = {}
        if stale and self.options.output_dir:
            with suppress(OSError, ValueError):
                earlier = {repr(c.payload): c for c in Notebook(self.target.destination).outputs}
        left = []
        for located in stale:
            copy = earlier.get(repr(located.payload)) if earlier else None
            if copy and self._is_fresh(copy):
                _take_picture(located, copy)
            else:
                left.append(located)
        return left

    def _add_html(self) -> bool:
        cells = [{**located.cell, "outputs": [located.output]} for located in self.outputs]
        live, root = self.options.live, self.target.root
        return add_html({"cells": cells}, base_dir=self.folder, live=live, root=root) > 0

    def _is_fresh(self, located: Located) -> bool:
        return has_fresh_picture(
            located.output, base_dir=self.folder, root=self.target.root, theme=self.options.theme
        )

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
        from ..publish.signature import carry_trust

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
        self.failures += 1
        self.report.fail(f"{self.target.source}, {located.where}", message)


def _take_picture(located: Located, copy: Located) -> None:
    output, metadata = located.output, copy.output["metadata"]
    output["data"]["image/png"] = copy.output["data"]["image/png"]
    taken = {key: metadata[key] for key in (MIME_TYPE, "image/png") if key in metadata}
    output["metadata"] = {**(output.get("metadata") or {}), **taken}
