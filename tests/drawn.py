"""Read a chart back from what was drawn on it."""

from matplotlib.colors import to_hex

from flowshop.pictures.style import job_colours


def layer(ax, name):
    [found] = [shapes for shapes in ax.collections if shapes.get_gid() == name]
    return found


def boxes(ax, name="bars"):
    """(machine row, start, end) of each rectangle."""
    paths = layer(ax, name).get_paths()
    corners = (box[:4] for path in paths for box in path.vertices.reshape(-1, 5, 2))
    return [(round(xy[:, 1].mean()), xy[:, 0].min(), xy[:, 0].max()) for xy in corners]


def sequence(ax, shop):
    """The jobs on the first machine from left to right, told by their colours."""
    job_of = {to_hex(colour): job for job, colour in job_colours(shop).items()}
    bars = zip(boxes(ax), layer(ax, "bars").get_facecolors(), strict=True)
    first_row = sorted((start, to_hex(colour)) for (row, start, _), colour in bars if row == 0)
    return " ".join(job_of.get(colour, "pale") for _, colour in first_row)


def flow_times(ax):
    return layer(ax, "completions").get_offsets()[:, 0].tolist()
