"""A device file, with its parts, tables, photos and documents, to a DeviceFile."""

from rf_exposure.model.fields import Vocabulary
from rf_exposure.model.problems import InputError
from rf_exposure.model.spec import DeviceSpec
from rf_exposure.model.tree import problem_at
from rf_exposure.reading.device_file import DeviceFile
from rf_exposure.reading.files import Files
from rf_exposure.reading.parts.assembly import Assembly
from rf_exposure.reading.parts.checked import checked
from rf_exposure.reading.parts.rows import with_less_power
from rf_exposure.reading.parts.shelf import Shelf


def read_device(
    files: Files, path: str, device_id: str, vocabulary: Vocabulary, shelf: Shelf | None = None
) -> DeviceFile:
    """Raises InputError with every problem that the device and its parts have."""
    shelf = shelf or Shelf(files, vocabulary)
    file = shelf.device_file(path)
    if "kind" in file.root:
        message = (
            "With 'kind' this file is a part, not a device. Name a device that uses it, or, if it "
            "is a product, remove 'kind'."
        )
        raise InputError([problem_at(file.root, ("kind",), message)])
    if "gain" in file.root and not file.root.keys() & {"transmitters", "distance"}:
        message = "This has a gain and no transmitters. If it is an antenna, add 'kind: antenna'."
        raise InputError([problem_at(file.root, ("gain",), message)])
    assembly = Assembly(file, shelf.named, device_id)
    spec, attachments = checked(DeviceSpec, assembly)
    cuts_db = {row.name: row.power_cut_db for row in assembly.rows if row.power_cut_db}
    if cuts_db:
        rows = tuple(with_less_power(row, cuts_db.get(row.name, 0)) for row in spec.transmitters)
        spec = spec.model_copy(update={"transmitters": rows})
    return DeviceFile(
        id=device_id,
        path=path,
        file=file.root.file,
        spec=spec,
        images=assembly.images,
        lines=file.root.lines,
        text_paths=tuple(dict.fromkeys(assembly.paths)),
        passed_over=tuple(dict.fromkeys(assembly.passed_over)),
        printed={row.name: row.printed for row in assembly.rows if row.printed},
        contained=tuple(assembly.contained),
        attachments=attachments,
        power_cuts_db=cuts_db,
    )
