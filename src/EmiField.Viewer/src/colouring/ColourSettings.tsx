import { Choice } from "../controls/Choice";
import { NumberField } from "../controls/Fields";
import { Group } from "../controls/Group";
import type { Picture } from "../layers/pictures";
import { shownUnit } from "../shell/wording";
import { manualLimits, type Limits } from "./limits";
import { mapColouring } from "./mapColouring";
import { choosePalette, paletteOf, PALETTES, type Palette } from "./palettes";

export function ColourSettings({ picture }: { picture: Picture }) {
  const manual = manualLimits.value[picture.key];
  const [low, high] = manual ?? mapColouring.value?.limits ?? [0, 1];
  const { factor, name } = shownUnit(picture.unit);
  const shown = (value: number) => Number((value * factor).toPrecision(7));
  const set = (limits: Limits | undefined) => (manualLimits.value = { ...manualLimits.value, [picture.key]: limits });
  return (
    <Group heading="Colours">
      <Choice
        label="Colour map"
        options={PALETTES.map((palette) => [palette, <Swatch palette={palette} />])}
        value={paletteOf(picture)}
        onChange={(palette) => choosePalette(picture, palette)}
      />
      <Choice
        label="Limits"
        options={[
          [false, "Automatic limits"],
          [true, "Manual limits"],
        ]}
        value={!!manual}
        onChange={(isManual) => set(isManual ? [low, high] : undefined)}
      />
      {manual && (
        <div class="row">
          <NumberField label={`Low (${name})`} value={shown(low)} onChange={(value = 0) => set([value / factor, high])} />
          <NumberField label={`High (${name})`} value={shown(high)} onChange={(value = 0) => set([low, value / factor])} />
        </div>
      )}
    </Group>
  );
}

function Swatch({ palette }: { palette: Palette }) {
  return (
    <span class="swatch">
      <span class="ramp" style={{ backgroundImage: palette.gradient }} />
      {palette.name}
    </span>
  );
}
