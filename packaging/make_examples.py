"""Write the synthetic measurements and the sample drawing in resources/."""

from pathlib import Path

import numpy as np
from ezdxf.filemanagement import new

RESOURCES = Path(__file__).resolve().parents[1] / "resources"


def write_columns(name: str, about: str, header: str, columns: list[np.ndarray], form: str) -> None:
    path = RESOURCES / "measurements" / name
    np.savetxt(
        path, np.column_stack(columns), form, ",", header=f"# Synthetic, not measured: {about}\n{header}", comments=""
    )


def main() -> None:
    random = np.random.default_rng(1)
    y_plus = np.geomspace(1, 2000, 45)
    buffer = 7.8 * (1 - np.exp(-y_plus / 11) - y_plus / 11 * np.exp(-y_plus / 3))
    u_plus = np.log1p(0.41 * y_plus) / 0.41 + buffer + 0.4 / 0.41 * np.sin(np.pi * y_plus / 4000) ** 2
    columns = [y_plus / 50, 0.05 * u_plus * (1 + 0.003 * random.standard_normal(45))]
    about = "Reichardt's law with a wake and noise, for u* 0.05 m/s and 1 cSt."
    write_columns("synthetic-profile.csv", about, "distance [mm],velocity [m/s]", columns, "%.4g")

    frequency = np.fft.rfftfreq(4096, 1e-3)
    amplitude = (1 + (frequency / 6) ** 2) ** (-5 / 12) * np.exp(-frequency / 160)
    for millimetres, mean, deviation, skew in ((1, 0.73, 0.11, 0.04), (4, 0.9, 0.09, -0.01), (16, 1.07, 0.06, -0.06)):
        noise = np.fft.irfft(amplitude * np.exp(2j * np.pi * random.random(len(frequency))))
        noise = (noise - noise.mean()) / noise.std()
        about = f"random phases under a -5/3 spectrum, at 1000 Hz, as if {millimetres} mm from a wall."
        velocity = mean + deviation * (noise + skew * (noise**2 - 1))
        write_columns(f"synthetic-record-{millimetres}mm.csv", about, "velocity [m/s]", [velocity], "%.4f")

    drawing = new("R2000", units=4)
    space = drawing.modelspace()
    for side in (-1, 1):
        space.add_line((-15, 15 * side), (15, 15 * side))
        space.add_arc((15 * side, 0), 15, -90 * side, 90 * side)
        space.add_circle((13 * side, 4 * side), 5)
    space.add_text("COOLING CHANNEL", height=3).set_placement((-18, -22))
    drawing.saveas(RESOURCES / "examples" / "cooling-channel.dxf")


if __name__ == "__main__":
    main()
