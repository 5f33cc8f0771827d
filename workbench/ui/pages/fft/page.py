"""The FFT page: a vector, its DFT, and how the algorithms get from one to the other."""

from collections.abc import Sequence
from functools import partial

from workbench.model.fft.derived import Transformed
from workbench.model.fft.examples import EXAMPLES
from workbench.model.fft.racing import Racing
from workbench.model.fft.scene import FftScene, with_excerpt
from workbench.model.handover import Excerpt
from workbench.model.page_model import PageModel
from workbench.ui.controls import Command
from workbench.ui.pages.contract.page import Page
from workbench.ui.pages.fft.cards import TransformCard, VectorCard, ViewCard
from workbench.ui.pages.fft.panels import FftPanels
from workbench.ui.pages.shared.scene_controls import SceneControls, fill_examples
from workbench.ui.services.services import Services
from workbench.ui.system.faults import reporting


class FftPage(Page[FftScene, Transformed]):
    def __init__(self, services: Services, model: PageModel[FftScene, Transformed]) -> None:
        super().__init__(services, model)
        controls = SceneControls(FftScene, self.edit)
        self._fill_examples = partial(fill_examples, EXAMPLES, self.go_to)
        self.racing = Racing(services.worker, self._show_race, lambda laps: self.edit(laps=laps))
        self.plots = FftPanels(self.edit)
        self.input = VectorCard(controls, self.take_from_sound, self._fill_examples)
        self.method = TransformCard(controls, self.use_result)
        self.view = ViewCard(controls, self.step, self.toggle_race)
        self.arrange(self.plots.widget, self.input, self.method, self.view)

    def close_page(self) -> None:
        super().close_page()
        self.racing.stop()

    def main_controls(self) -> tuple[str, ...]:
        own = {"butterflies": ("step",), "operations": ("skip_trivial",), "race": ("start-the-race",)}
        return ("view", *own.get(self.scene.view, ()))

    def commands(self) -> Sequence[Command]:
        def wired() -> bool:
            return self.scene.is_wired

        return [
            self.export_command("transform", "dft", Transformed.table),
            Command("Edit", "Examples", fill=self._fill_examples),
            Command("Edit", "Take samples from the sound", self.take_from_sound),
            Command("Edit", "Use the result as the input", self.use_result),
            Command("View", "One step on", partial(self.step, 1), ("+", "="), enabled=wired),
            Command("View", "One step back", partial(self.step, -1), ("-",), enabled=wired),
            Command("View", "One stage on", partial(self._step_stage, 1), ("]",), enabled=wired),
            Command("View", "One stage back", partial(self._step_stage, -1), ("[",), enabled=wired),
            Command("View", "Race the algorithms", self.toggle_race, checked=lambda: self.racing.running),
        ]

    def use_excerpt(self, excerpt: Excerpt | None) -> None:
        if excerpt is None:
            return self.services.warn("There is no sound yet. Open one on the Sound page.")
        with reporting():
            scene, remark = with_excerpt(self.scene, excerpt)
            self.go_to(scene)
            if remark:
                self.services.tell(remark)

    def use_result(self) -> None:
        def use(shown: Transformed) -> None:
            self.edit(vector=shown.result_text(), samples=None, delay=0, shift=0, inverse=not shown.scene.inverse)

        self.model.attempt(self.scene, use, self.show_problem)

    def step(self, count: int) -> None:
        self.model.edit(self.scene.stepped(count))

    def toggle_race(self) -> None:
        if self.racing.running:
            self.racing.stop()
        else:
            self.edit(view="race")
            self.racing.start()
            self.services.tasks.watch_worker(self.racing, "Racing")

    def _step_stage(self, direction: int) -> None:
        self.model.edit(self.scene.at_next_stage(direction))

    def show_scene(self, scene: FftScene) -> None:
        for part in self.plots, self.input, self.method, self.view:
            part.show_scene(scene)
        self._show_race()

    def show_value(self, value: Transformed) -> None:
        self.plots.show_transformed(value)
        self.method.show_transformed(value)
        if value.counts:
            self.plots.operations.show_counts(value.counts, value.scene)

    def _show_race(self) -> None:
        self.plots.show_laps(self.scene.laps if self.racing.laps is None else self.racing.laps)
        self.view.race.setText("Stop the race" if self.racing.running else "Start the race")
