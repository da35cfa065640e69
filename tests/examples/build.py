"""Writes the workbooks in input_examples: python -m tests.examples.build [NAME...]"""

import sys
from pathlib import Path

from tests.examples.layout import save, workbook
from tests.examples.ships import (
    booklet_ship,
    box_hold_ship,
    cargo_ship,
    failing_feeder,
    failing_trawler,
    grain_carrier,
    passenger_ferry,
    patrol_vessel,
    product_tanker,
    timber_carrier,
    tug_with_crane,
)

FOLDER = Path(__file__).parents[2] / "input_examples"
SHIPS = {
    ship.__name__.rpartition(".")[2]: ship
    for ship in (
        cargo_ship,
        booklet_ship,
        grain_carrier,
        passenger_ferry,
        patrol_vessel,
        tug_with_crane,
        product_tanker,
        box_hold_ship,
        timber_carrier,
        failing_trawler,
        failing_feeder,
    )
}


def path_of(name):
    return FOLDER / f"{name}.xlsx"


def build(name):
    return workbook(SHIPS[name].DESIGN.name, SHIPS[name].all_sheets())


if __name__ == "__main__":
    for each in sys.argv[1:] or SHIPS:
        save(build(each), path_of(each))
        print(path_of(each))
