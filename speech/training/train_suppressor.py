"""Trains the network of NoiseSuppressor: python3 train_suppressor.py SPEECH NOISE WEIGHTS.

SPEECH and NOISE are folders of 16-bit mono WAV files at 16 kHz. It needs numpy.
docs/speech.md names the recordings.
"""

import sys
import wave
from pathlib import Path
from typing import cast

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float32]
Spectra = NDArray[np.complex64]

RATE, WINDOW, HOP, FFT, BANDS = 16000, 410, 160, 512, 25
CONTEXT = [-12, -8, -5, -3, -2, -1, 0, 1, 2, 3, 5, 8, 12]
FINE = slice(3, 51)
HIDDEN = [384, 384]
EPOCHS, BATCH, FRAMES_AN_EPOCH = 70, 512, 200_000
SPEEDS = [0.85, 1.0, 1.15]

random = np.random.default_rng(1)


def mel_filters() -> Array:
    """As Sphinx4's MelFrequencyFilterBank: triangles of area 1, whose corners lie on bins."""
    step = RATE / FFT
    mels = np.linspace(np.log10(1 + 130 / 700), np.log10(1 + 6800 / 700), BANDS + 2)
    corners = np.round(700 * (10**mels - 1) / step) * step
    hertz = np.arange(FFT // 2 + 1) * step
    rows = [
        np.interp(hertz, corners[i:i + 3], [0, 2 / (corners[i + 2] - corners[i]), 0]) for i in range(BANDS)
    ]
    return np.array(rows, np.float32).T


MEL = mel_filters()


def spectra(file: Path, speed: float) -> Spectra:
    with wave.open(str(file)) as sound:
        samples = np.frombuffer(sound.readframes(sound.getnframes()), np.int16).astype(float)
    length = int(len(samples) / speed)
    samples = np.fft.irfft(np.fft.rfft(samples)[:length // 2 + 1], length)
    emphasised = samples[1:] - 0.97 * samples[:-1]
    frames = np.lib.stride_tricks.sliding_window_view(emphasised, WINDOW)[::HOP]
    return np.fft.rfft(frames * np.hamming(WINDOW), FFT).astype(np.complex64)


def trimmed(speech: Spectra) -> Spectra:
    power = (np.abs(speech) ** 2).sum(1)
    loud = np.flatnonzero(power > power.max() / 1000)
    return speech[max(0, loud[0] - 10):loud[-1] + 10]


def coloured(sound: Spectra, decibels: float) -> Spectra:
    """As through another microphone."""
    curve = np.interp(np.arange(sound.shape[1]), [0, 10, 30, 70, 140, 256], random.normal(0, decibels, 6))
    result: Spectra = sound * (10 ** (curve / 20)).astype(np.float32)
    return result


def stretch(sounds: list[Spectra], length: int) -> Spectra:
    sound = sounds[random.integers(len(sounds))]
    return cast(Spectra, sound[(random.integers(len(sound)) + np.arange(length)) % len(sound)])


def peak(sound: Spectra) -> float:
    """The power of the loudest 130 ms, with the pre-emphasis undone."""
    emphasis = 1 + 0.97**2 - 2 * 0.97 * np.cos(np.linspace(0, np.pi, sound.shape[1]))
    power = (np.abs(sound[:, 2:]) ** 2 / emphasis[2:]).sum(1)
    return float(np.convolve(power, np.ones(13)).max()) + 1e-9


def inputs(power: Array) -> Array:
    """What NoiseSuppressor.inputs gives."""
    bands = np.log(power @ MEL + 1e-6)
    ranked = np.sort(bands, 0)
    floor, loud = ranked[len(bands) * 15 // 100], ranked[len(bands) * 90 // 100]
    level = loud.mean()
    around = np.clip(np.arange(len(bands))[:, None] + CONTEXT, 0, len(bands) - 1)
    parts = [
        (bands - floor)[around].reshape(len(bands), -1) - 1,
        np.tile(np.concatenate([floor - level + 3, loud - level]), (len(bands), 1)),
        np.log(power[:, FINE] / 30 + 1e-6) - level + 1,
    ]
    return np.asarray(np.clip(np.concatenate(parts, 1) / 2.5, -4, 4), np.float32)


def example(voices: list[Spectra], noises: list[Spectra]) -> tuple[Array, Array]:
    """A sentence in noise, and the logarithms of the gains that would leave a fiftieth of that noise."""
    speech = coloured(voices[random.integers(len(voices))], 3)
    speech = np.pad(speech, ((random.integers(15, 70), random.integers(15, 70)), (0, 0)))
    noise = coloured(stretch(noises, len(speech)), 4)
    if random.random() < 0.3:
        other = stretch(noises, len(speech))
        if random.random() < 0.4:
            other = sum((stretch(voices, len(speech)) for _ in range(5)), np.zeros_like(speech))
        noise = noise + other * np.float32(np.sqrt(peak(noise) / peak(other)) * random.random())
    ratio = random.uniform(3, 24) if random.random() < 0.85 else random.uniform(24, 45)
    noise = noise * np.float32(np.sqrt(peak(speech) / peak(noise) / 10 ** (ratio / 10)))
    power = np.abs(speech + noise) ** 2
    left = np.median(np.abs(noise) ** 2 @ MEL, 0) / 50
    gains = np.log(np.abs(speech) ** 2 @ MEL + left + 1e-6) - np.log(power @ MEL + 1e-6)
    return inputs(power), np.clip(gains, -7, 0.5).astype(np.float32)


def gradients(layers: list[Array], given: Array, wanted: Array) -> tuple[list[Array], float]:
    """Each layer has its biases in its last row."""
    values = [given]
    for number, layer in enumerate(layers):
        sums = values[-1] @ layer[:-1] + layer[-1]
        values.append(sums if number == len(layers) - 1 else np.maximum(sums, 0))
    error = values[-1] - wanted
    loss = float((error**2).mean())
    found = []
    for number in reversed(range(len(layers))):
        found.append(np.vstack([values[number].T @ error, error.sum(0)]) / len(given))
        if number > 0:
            error = np.where(values[number] > 0, error @ layers[number][:-1].T, np.float32(0))
    return found[::-1], loss


def epoch(voices: list[Spectra], noises: list[Spectra]) -> tuple[Array, Array]:
    examples = []
    frames = 0
    while frames < FRAMES_AN_EPOCH:
        examples.append(example(voices, noises))
        frames += len(examples[-1][0])
    return np.concatenate([one[0] for one in examples]), np.concatenate([one[1] for one in examples])


def train(voices: list[Spectra], noises: list[Spectra]) -> list[Array]:
    """By Adam, on new mixtures in each epoch."""
    sizes = [example(voices, noises)[0].shape[1], *HIDDEN, BANDS]
    layers = [
        random.normal(0, np.sqrt(1 / rows), (rows + 1, columns)).astype(np.float32)
        for rows, columns in zip(sizes, sizes[1:])
    ]
    means = [np.zeros_like(layer) for layer in layers]
    squares = [np.zeros_like(layer) for layer in layers]
    for number in range(EPOCHS):
        given, wanted = epoch(voices, noises)
        rate = np.float32(1e-3 * (1 - number / EPOCHS))
        losses = []
        for batch in np.array_split(random.permutation(len(given)), len(given) // BATCH):
            slopes, loss = gradients(layers, given[batch], wanted[batch])
            losses.append(loss)
            for layer, mean, square, slope in zip(layers, means, squares, slopes):
                mean += 0.1 * (slope - mean)
                square += 0.01 * (slope * slope + 1e-12 - square)
                layer -= rate * mean / np.sqrt(square)
        print(f"epoch {number + 1}: {np.mean(losses):.3f}", flush=True)
    return layers


def main() -> None:
    speech, noise, weights = map(Path, sys.argv[1:])
    voices = [trimmed(spectra(file, speed)) for file in sorted(speech.glob("*.wav")) for speed in SPEEDS]
    noises = [spectra(file, speed) for file in sorted(noise.glob("*.wav")) for speed in SPEEDS]
    with weights.open("wb") as out:
        for layer in train(voices, noises):
            out.write(np.array(layer.shape, ">i4").tobytes())
            out.write(np.round(layer * 4096).astype(">i2").tobytes())


if __name__ == "__main__":
    main()
