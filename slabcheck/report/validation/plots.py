"""Plots of tests against models. Importing this imports Matplotlib, which is slow."""

import io
import math
import textwrap
from pathlib import Path

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, NullFormatter

from slabcheck.model.punching_results import ConeAngles
from slabcheck.report.locale import Locale
from slabcheck.validation.angle_fit import AngleStudy, design_matrix
from slabcheck.validation.models import MODEL_NAMES
from slabcheck.validation.specimen import Observed
from slabcheck.validation.study import Study

# Told apart by shape as well as by colour.
_STYLES = {
    Observed.PUNCHING: ("o", "#0072b2"),
    Observed.BENDING_PUNCHING: ("^", "#e69f00"),
    Observed.FLEXURE: ("s", "#d55e00"),
    None: ("o", "#777777"),
}
_UNDATED: dict[str, dict[str, None]] = {"svg": {"Date": None}, "pdf": {"CreationDate": None}}
_ACROSS, _PANEL_INCHES = 4, 3.5

Dots = list[tuple[float, float, Observed | None]]


def as_image(figure: Figure, title: str, target: Path) -> bytes:
    """In the format of the target's extension. The same figure always gives the same bytes."""
    # Matplotlib's own font has no Chinese.
    if title and title.isascii():
        figure.suptitle(textwrap.shorten(title, 100), parse_math=False)
    image, kind = io.BytesIO(), target.suffix[1:].lower()
    with matplotlib.rc_context({"svg.hashsalt": "slabcheck"}):
        figure.savefig(image, format=kind, dpi=130, metadata=_UNDATED.get(kind))
    return image.getvalue()


def study_figure(study: Study) -> Figure:
    panels = len(study.models) + 1
    across, down = min(panels, _ACROSS), math.ceil(panels / _ACROSS)
    figure = Figure((_PANEL_INCHES * across, _PANEL_INCHES * down + 0.4), layout="constrained")
    *for_models, for_flag = (figure.add_subplot(down, across, n + 1) for n in range(panels))
    for axes, model in zip(for_models, study.models, strict=True):
        _draw_model(axes, study, model)
    _draw_flag(for_flag, study)
    drawn = (zip(*axes.get_legend_handles_labels(), strict=True) for axes in figure.axes)
    keys = {label: handle for pairs in drawn for handle, label in pairs}
    if keys:
        figure.legend(keys.values(), keys, loc="outside lower center", ncols=4, markerscale=2)
    return figure


def _draw_model(axes: Axes, study: Study, model: str) -> None:
    loads = ((each.predictions[model].load, each.test) for each in study.outcomes)
    _draw_dots(axes, [(load / 1e3, test.load / 1e3, test.mode) for load, test in loads if load])
    name = textwrap.fill(Locale().say(MODEL_NAMES[model]), 34)
    axes.set(title=name, xlabel="V_calc, kN", ylabel="V_test, kN")
    scatter = study.models[model].overall
    if scatter.cov is not None:
        _annotate(axes, f"{scatter.tests} tests\nmean {scatter.mean:.2f}\nCoV {scatter.cov:.3f}")


def _draw_flag(axes: Axes, study: Study) -> None:
    known = ((each.mechanics, each.test.mode) for each in study.outcomes)
    _draw_dots(axes, [(m.critical_span_ratio, m.span_ratio, mode) for m, mode in known if m])
    axes.set(title="Failure mode: bending-punching\nabove the line", xlabel="λ_cr", ylabel="λ")
    if (accuracy := study.flag.confusion.balanced_accuracy) is not None:
        _annotate(axes, f"balanced accuracy {accuracy:.2f}")


def _draw_dots(axes: Axes, dots: Dots) -> None:
    """On equal logarithmic axes, with the line of equality."""
    for mode, (marker, colour) in _STYLES.items():
        if chosen := [dot[:2] for dot in dots if dot[2] is mode]:
            x, y = np.transpose(chosen)
            label = mode.value if mode else "mode not recorded"
            axes.scatter(x, y, s=12, c=colour, marker=marker, alpha=0.7, linewidths=0, label=label)
    values = [value for dot in dots for value in dot[:2]] or [1.0]
    limits = min(values) / 1.5, max(values) * 1.5
    axes.plot(limits, limits, color="black", linewidth=0.8)
    axes.set(xscale="log", yscale="log", xlim=limits, ylim=limits, aspect="equal")
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_locator(LogLocator(subs=(1, 3)))
        axis.set_major_formatter("{x:g}")
        axis.set_minor_formatter(NullFormatter())


def _annotate(axes: Axes, text: str) -> None:
    axes.text(0.04, 0.96, text, transform=axes.transAxes, verticalalignment="top")


def angle_figure(study: AngleStudy) -> Figure:
    figure = Figure((11.5, 5), layout="constrained")
    _draw_surface(figure, figure.add_subplot(1, 2, 1), study)
    _draw_angle_errors(figure.add_subplot(1, 2, 2), study)
    return figure


def _draw_surface(figure: Figure, axes: Axes, study: AngleStudy) -> None:
    fit = study.fit
    omega, ratio = np.meshgrid(np.linspace(*fit.reinforcement_index), np.linspace(*fit.span_ratio))
    design = design_matrix(omega.ravel(), ratio.ravel(), len(fit.coefficients))
    surface = (design @ fit.coefficients).reshape(omega.shape)
    if np.ptp(surface) > 0.01:
        axes.clabel(axes.contour(omega, ratio, surface, colors="grey", linewidths=0.8), fmt="%g°")
    x, y, angles = np.transpose([(p.omega, p.span_ratio, p.test.angle) for p in study.points])
    dots = axes.scatter(x, y, c=angles, edgecolors="black", zorder=3, clip_on=False)
    figure.colorbar(dots, label="measured angle, °")
    axes.set(title="The fitted surface, and the tests", xlabel="ω", ylabel="λ")


def _draw_angle_errors(axes: Axes, study: AngleStudy) -> None:
    def label(name: str, key: str) -> str:
        return f"{name}: RMS {study.errors[key].rms:.1f}°"

    known = [(point.published, point.test.angle) for point in study.points if point.published]
    for author, marker in zip(ConeAngles._fields, "x+123", strict=True):
        if known:
            x, y = np.transpose([(getattr(angles, author), angle) for angles, angle in known])
            axes.plot(x, y, marker, alpha=0.6, label=label(author.title(), author))
    measured = [point.test.angle for point in study.points]
    own = label("Fit, cross-validated", "fit_cross_validated")
    axes.plot(study.cross_validated, measured, "o", color="black", markersize=4, label=own)
    axes.axline((measured[0], measured[0]), slope=1, color="black", linewidth=0.8)
    axes.set(
        title="Test against prediction", xlabel="predicted angle, °", ylabel="measured angle, °"
    )
    axes.legend(fontsize="small")
