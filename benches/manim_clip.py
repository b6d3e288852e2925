"""The video benchmark's clip in Manim: a title, a tick counter, a numbered grid and moving triangles."""

import csv

from manim import BLUE, DEGREES, GREY, RED, UL, UR, Scene, Square, Text, Triangle

COLUMNS, CELL = 25, 0.52


def place(column: int, row: int) -> list[float]:
    return [(column - (COLUMNS + 1) / 2) * CELL, (row - 1.5) * CELL, 0.0]


class Clip(Scene):
    def construct(self) -> None:
        ticks: dict[int, list[dict[str, str]]] = {}
        with open("trace.csv", newline="") as trace:
            for line in csv.DictReader(trace):
                ticks.setdefault(int(line["tick"]), []).append(line)

        self.add(Text("A start that is not normal", font_size=32).to_corner(UL))
        for column in range(1, COLUMNS + 1):
            self.add(Text(str(column), font_size=16).move_to(place(column, 0)))
            self.add(*(Square(CELL, color=GREY, stroke_width=1).move_to(place(column, row)) for row in (1, 2)))
        cars = []
        for line in ticks[0]:
            color, turn = (RED, -90) if line["color"] == "R" else (BLUE, 90)
            car = Triangle(color=color, fill_opacity=1).scale(0.2).rotate(turn * DEGREES)
            cars.append(car.move_to(place(int(line["column"]), int(line["row"]))))
        self.add(*cars)

        for tick in range(1, len(ticks)):
            counter = Text(f"Tick {tick - 1} of {len(ticks) - 1}", font_size=32).to_corner(UR)
            self.add(counter)
            targets = (place(int(line["column"]), int(line["row"])) for line in ticks[tick])
            self.play(*(car.animate.move_to(target) for car, target in zip(cars, targets)), run_time=1)
            self.remove(counter)
