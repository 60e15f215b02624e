import { wav } from '../audio/wav';
import { expect, test } from '../support';
import { dragAcross, literal, printOf, python, savedState } from './support';

test('a Mermaid node gives its id, by mouse and by keyboard', async ({ lab }) => {
  const diagrams = {
    'flowchart LR; load-data-2[Read] --> B{Next}': ['Read', 'load-data-2'],
    '---\nconfig: {look: handDrawn}\n---\nflowchart LR; rough[Drawn] --> B': ['Drawn', 'rough'],
    'classDiagram\nAnimal <|-- Duck': ['Duck', 'Duck'],
    'stateDiagram-v2\n[*] --> Idle\nIdle --> [*]': ['Idle', 'Idle'],
    'erDiagram\nORDER ||--|{ LINE-ITEM : has': ['LINE-ITEM', 'LINE-ITEM'],
    'sequenceDiagram\nparticipant a as Client\na->>b: Hi': ['Client', 'a']
  };
  await lab.open([
    'from htmlscript import Mermaid\nseen = []',
    ...Object.keys(diagrams).map(source => `Mermaid(${literal(source)}, on_click=seen.append)`),
    'Mermaid("pie\\n\\"a\\": 1", on_click=print)'
  ]);
  await lab.page.setViewportSize({ width: 1280, height: 2600 });
  await lab.runAll();
  await expect(lab.output(6)).toContainText('This diagram has no nodes to click.');
  for (const [index, [name]] of Object.values(diagrams).entries()) {
    await expect(lab.output(index)).toHaveAttribute('data-state', 'ready');
    await lab.output(index).getByRole('button', { name, exact: true }).first().click();
  }
  await lab.output().getByRole('button', { name: 'Next' }).press('Enter');
  const ids = [...Object.values(diagrams).map(([, id]) => id), 'B'];
  await printOf(lab, '*seen').toBe(ids.join(' '));
  await expect(lab.output(3).locator('g[role=button]')).toHaveCount(1);
});

test('audio regions are added, moved, labelled and deleted', async ({ lab }) => {
  lab.write('talk.wav', wav({ seconds: 10 }));
  await lab.open([
    'from htmlscript import Audio\n' +
      'a = Audio("talk.wav", editable=True, regions=[{"start": 1, "end": 2, "speaker": 7}])\na'
  ]);
  await lab.runAll();
  await lab.ready();
  const regions = lab.output().locator('[part~=region]');
  const waves = lab.output().getByRole('img', { name: /Waveform/ });
  const drag = (from: number, to: number) => dragAcross(waves, [from / 10, 0.5], [to / 10, 0.5]);
  const near = (start: number, end: number) => ({
    start: expect.closeTo(start, 0),
    end: expect.closeTo(end, 0)
  });

  await drag(6, 8);
  await lab.page.keyboard.type('a dd 0m');
  await lab.page.keyboard.press('Enter');
  await drag(1.5, 3.5);
  await savedState(lab, 0).toEqual({
    regions: [
      { ...near(3, 4), content: '', speaker: 7 },
      { ...near(6, 8), content: 'a dd 0m' }
    ]
  });
  await lab.output().screenshot({ path: test.info().outputPath('editor.png') });
  await regions.first().press('Delete');
  await printOf(lab, '[one["content"] for one in a.state["regions"]]').toBe("['a dd 0m']");

  await python(
    lab,
    'import pandas; a.state["regions"] = pandas.DataFrame({"start": [0, 5], "end": [1, 6], "content": ["set", None]})'
  );
  await expect(regions).toHaveText(['set', '']);
  await regions.first().press('Shift+ArrowRight');
  await printOf(lab, 'pandas.DataFrame(a.state["regions"]).end.tolist()').toBe('[1.05, 6.0]');
  await lab.output().getByRole('button', { name: 'Add region' }).click();
  await savedState(lab, 0).toMatchObject({ regions: { length: 3 } });
  await lab.save();
  await lab.closeAll();
  await lab.reopen({ kernel: null });
  await expect(regions).toHaveText(['set', '', '']);
});
