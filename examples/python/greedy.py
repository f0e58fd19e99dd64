"""Builds routes greedily, with some noise, again and again, and prints each better solution."""

import json
import random
import sys
import time


def build(data: dict, noise: float) -> list[list[int]]:
    """Each vehicle goes to whoever it can serve soonest. Node 0 is the depot."""
    size = len(data["demand"])
    travel = data.get("times", data["matrix"])
    ready, due, service, demand = data["ready"], data["due"], data["service"], data["demand"]
    unserved = list(range(1, size))
    routes: list[list[int]] = []
    while unserved and len(routes) < data["fleet"]:
        route, at, now, load = [], 0, ready[0], 0
        while True:
            starts = {to: max(now + travel[at * size + to], ready[to]) for to in unserved}
            legal = [
                to for to, start in starts.items()
                if start <= due[to]
                and load + demand[to] <= data["capacity"]
                and start + service[to] + travel[to * size] <= due[0]
            ]
            if not legal:
                break
            at = min(legal, key=lambda to: (starts[to] - now) * (1 + noise * random.random()))
            now = starts[at] + service[at]
            load += demand[at]
            route.append(at)
            unserved.remove(at)
        if not route:
            break
        routes.append(route)
    return routes


def length(data: dict, routes: list[list[int]]) -> float:
    size = len(data["demand"])
    return sum(data["matrix"][a * size + b] for route in routes for a, b in zip([0, *route], [*route, 0]))


def main(path: str, seed: str, seconds: str, noise: str, vehicle_cost: str) -> None:
    with open(path, encoding="utf-8") as file:
        data = json.load(file)
    random.seed(int(seed))
    best = None

    # Processor time keeps to a cpu-limit on a busy machine, and to a time-limit on an idle one.
    while best is None or time.process_time() < float(seconds):
        routes = build(data, float(noise))
        served = sum(map(len, routes))
        score = (-served, float(vehicle_cost) * len(routes) + length(data, routes))
        if best is None or score < best:
            best = score
            for number, route in enumerate(routes, 1):
                print(f"Route #{number}:", *route)
            print("Cost", length(data, routes), flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
