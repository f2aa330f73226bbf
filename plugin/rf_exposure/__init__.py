"""RF exposure exhibits, computed from one file per device.

The names in `__all__` are the whole public API; every submodule is private.
"""

import os
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

from rf_exposure.model.problems import InputError, Problem
from rf_exposure.version import __version__

# The rest is imported on use, so that the command can first calm the garbage collector.
if TYPE_CHECKING:
    from rf_exposure.assessment.result import DeviceResult
    from rf_exposure.project.project import Project
    from rf_exposure.reading.device_file import DeviceFile

__all__ = ["Device", "InputError", "Problem", "Result", "__version__", "assess", "load_device"]


@dataclass(frozen=True)
class Device:
    """A device file that was read without problems. `load_device` makes one."""

    id: str
    name: str
    _device: "DeviceFile" = field(repr=False)
    _project: "Project" = field(repr=False)


@dataclass(frozen=True)
class Result:
    """A device's verdicts: `pass`, `needs-test` or `fail`. `assess` makes one."""

    verdict: str
    verdicts: dict[str, str]  # by rule set id
    _result: "DeviceResult" = field(repr=False)

    def to_dict(self) -> dict[str, Any]:
        """Every figure, as one entry of `devices` in the JSON of `rf-exposure check`."""
        from rf_exposure.assessment.json_form import device_json

        return device_json(self._result)


def load_device(path: str | os.PathLike[str]) -> Device:
    """Read a device file, with the settings of the site that holds it. Raises InputError."""
    from rf_exposure.project.opening import open_device

    project, device = open_device(Path(path))
    return Device(device.id, device.spec.name, device, project)


def assess(device: Device, rules: str | Iterable[str] | None = None) -> Result:
    """Assess a device under `rules`; by default its own, else its site's.

    Raises ValueError for an unknown rule set, and InputError for one that has no transmitter.
    """
    from rf_exposure.rules import rule_set_ids

    ids = () if rules is None else rule_set_ids(rules if isinstance(rules, str) else list(rules))
    result = device._project.assess(device._device, ids)
    verdicts = {each.rule_set.id: str(each.verdict) for each in result.assessments}
    return Result(str(result.verdict), verdicts, result)
