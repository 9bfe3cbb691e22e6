<!-- @component How fast a model last ran on this device. -->
<script lang="ts">
  import type { BundleStatus } from '../../storage/assets/assets.ts';
  import type { Device } from '../../transcript/model.ts';
  import { formatDuration } from '../ui/quantities.ts';
  import { speedOf } from '../settings/speeds.ts';

  const { model }: { model: BundleStatus } = $props();

  const DEVICES: [Device, string][] = [
    ['wasm', 'processor'],
    ['webgpu', 'graphics card'],
  ];
  const measured = $derived(
    DEVICES.flatMap(([device, name]) => {
      const speed = speedOf(model.id, device);
      return speed ? `An hour of speech takes about ${formatDuration(3600 / speed)} on this ${name}.` : [];
    }),
  );
</script>

<p class="hint">{measured.join(' ') || 'Speed not measured on this device yet.'}</p>

<style>
  p {
    margin: 0;
  }
</style>
