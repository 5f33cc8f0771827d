"""Vectors from Ryan's chapter 2."""

from workbench.model.fft.scene import FftScene

EXAMPLES = {
    "A cosine and a sine (Example 2.1)": FftScene(
        "2cos(2pi 5k/N) + 3sin(2pi 7k/N)", 16, scaling="unitary", view="values"
    ),
    "A square wave (Example 2.2)": FftScene("k <= 3 or k >= N-3", 32, view="values"),
    "By hand (Example 2.3)": FftScene("1, 2, 3, 4", view="matrix"),
    "Times an exponential (Example 2.5)": FftScene(
        "1, 2, 3, 4, 5, 6, 7, 8", inverse=True, scaling="unitary", view="values"
    ),
    "The matrix for N = 12 (Exercise 2.7)": FftScene("cos^2(2pi k/N)", 12, view="matrix"),
    "A block cuts a tone (Figure 2.5)": FftScene("exp(2pi i k/1000)", 256, magnitude=True, view="values"),
    "Two FFTs make one (Exercise 2.25)": FftScene("1, 2, 3, 4, 5, 6, 7, 8", step=9),
    "Bit reversal (Exercise 2.30)": FftScene("k", 16, step=1),
}
