"""Rebuild obspy_vpvs/models/picker.json from the picked waveforms of the reference data.

    python data/make_default_picker.py [REFERENCE_DATA] [--low-rate] [-o FILE]

With --low-rate it makes low_rate_picker.json, for data of 20 or 25 samples a second.
It uses the records of make_default_model.py, and needs PyTorch, which the package does not.
The run takes about six minutes on one core.
"""

import argparse
import os
from collections import Counter
from pathlib import Path

import numpy as np
import torch
from make_default_model import records_in
from obspy import read
from picker_scenes import LOW_RATE_MIX, USUAL_MIX, Event, Scenes
from torch.nn import functional

from obspy_vpvs.adapters.channels import ChannelMetadata
from obspy_vpvs.core.classify.picker import DILATIONS, Layer, Picker
from obspy_vpvs.io.phase_models import LOW_RATE_PICKER_PATH, PICKER_PATH, picker_bytes

SCENES, STEPS, BATCH, WIDTH = 20_000, 6000, 16, 32
LEARNING_RATE, WEIGHT_DECAY, INPUT_NOISE = 6e-3, 0.15, 0.03
# These picks lie this far before the onsets that the waveforms show.
EARLY_S = {"alpine": 0.09}


def training_events(folder):
    """The events, and weights under which a source counts by the square root of its size."""
    events, sources = [], []
    for record in records_in(folder):
        if not record.is_reserved:
            traces = {trace.id: trace for trace in read(str(record.path), "MSEED")}
            ordered = [traces[name] for name in ChannelMetadata().orient(traces.keys(), 0.0)]
            length, stats = min(map(len, ordered)), ordered[0].stats
            motion = np.array([trace.data[:length] for trace in ordered], dtype=float)
            start = stats.starttime - EARLY_S.get(record.source, 0.0)
            p, s = ((time - start) * stats.sampling_rate for time in record[2:4])
            events.append(Event(motion / np.abs(motion).max(), p, s, stats.sampling_rate))
            sources.append(record.source)
    sizes = Counter(sources)
    return events, np.array([sizes[source] ** -0.5 for source in sources])


def draw_scenes(events, weights, count, mix, seed=0):
    """Inputs, marks and the frames that count, each as one tensor."""
    scenes = Scenes(events, weights, seed, mix)
    drawn = ([part.astype(np.float16) for part in scenes.draw()] for _ in range(count))
    return [torch.from_numpy(np.array(part)) for part in zip(*drawn, strict=True)]


class Network(torch.nn.Module):
    """`OnsetProbabilities`, on whole scenes."""

    def __init__(self, n_inputs):
        super().__init__()
        self.first, self.last = torch.nn.Linear(n_inputs, WIDTH), torch.nn.Linear(WIDTH, 2)
        self.residual = torch.nn.ModuleList(torch.nn.Linear(3 * WIDTH, WIDTH) for _ in DILATIONS)
        torch.nn.init.constant_(self.last.bias, -4.0)

    def forward(self, inputs):
        state, count = self.first(inputs), inputs.shape[1]
        for layer, step in zip(self.residual, DILATIONS, strict=True):
            known = functional.pad(state, (0, 0, 2 * step, 0))
            taps = torch.cat([known[:, :count], known[:, step : step + count], state], dim=2)
            state = state + layer(taps).relu()
        return self.last(state)

    def picker(self):
        def plain(layer):
            return Layer(*(a.detach().double().numpy().T.round(4) for a in layer.parameters()))

        return Picker(plain(self.first), tuple(map(plain, self.residual)), plain(self.last))


def train(inputs, marks, counts, steps=STEPS, seed=0, half_precision=True):
    """Minimise the cross-entropy of P, S and noise over all frames."""
    torch.manual_seed(seed)
    n_inputs = inputs.shape[2]
    network = Network(n_inputs)
    optimiser = torch.optim.AdamW(network.parameters(), weight_decay=WEIGHT_DECAY)
    schedule = torch.optim.lr_scheduler.OneCycleLR(optimiser, LEARNING_RATE, steps, pct_start=0.1)
    for _ in range(steps):
        batch = torch.randint(len(inputs), (BATCH,))
        with torch.autocast("cpu", torch.bfloat16, enabled=half_precision):
            log_odds = network(inputs[batch] + INPUT_NOISE * torch.randn(BATCH, 1, n_inputs))
        log_odds = log_odds.float()
        total = log_odds.clamp(max=30).exp().sum(dim=2).log1p()
        loss = (total - (marks[batch] * log_odds).sum(dim=2)) * counts[batch]
        optimiser.zero_grad()
        loss.mean().backward()
        torch.nn.utils.clip_grad_norm_(network.parameters(), 0.2)
        optimiser.step()
        schedule.step()
    return network.picker()


def main():
    parser = argparse.ArgumentParser(description="Rebuild the default model's picker.")
    parser.add_argument("folder", nargs="?", default=os.environ.get("OBSPY_VPVS_REFERENCE_DATA"))
    parser.add_argument("-o", "--output")
    parser.add_argument("--low-rate", action="store_true")
    args = parser.parse_args()
    if not args.folder or not any(records_in(args.folder)):
        parser.error("name the reference data's folder, which holds waveforms/*/picks.csv")
    mix, path = (LOW_RATE_MIX, LOW_RATE_PICKER_PATH) if args.low_rate else (USUAL_MIX, PICKER_PATH)
    scenes = draw_scenes(*training_events(args.folder), SCENES, mix)
    picker = train(*scenes, half_precision=not args.low_rate)
    Path(args.output or path).write_bytes(picker_bytes(picker))


if __name__ == "__main__":
    main()
