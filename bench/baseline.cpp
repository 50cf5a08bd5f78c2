// The yardstick of speed.js: the paper's backup flow and its sensitivity by 400 classical Runge-Kutta steps, and the gradient of h at
// each, with no QP. Prints the median time in microseconds.
#include <algorithm>
#include <chrono>
#include <cmath>
#include <iostream>
#include <vector>

constexpr int kSteps = 400, kRepeats = 4001;
constexpr double kHorizon = 4, kSpeed = 0.2, kTurnRate = 0.3, kEpsilon = 0.01;

// The pose, measured from the obstacle, and then its derivative in each part of the starting pose.
struct Flow {
  double part[4][3];
};

[[gnu::always_inline]] inline Flow Slope(const Flow& flow) {
  const double* pose = flow.part[0];
  const double range = std::sqrt(pose[0] * pose[0] + pose[1] * pose[1]), cosine = std::cos(pose[2]), sine = std::sin(pose[2]);
  const double away = (pose[0] * cosine + pose[1] * sine) / range, sideways = (pose[1] * cosine - pose[0] * sine) / range;
  const double share = std::tanh(sideways / kEpsilon), stiffness = kTurnRate / kEpsilon * (1 - share * share) * away;
  Flow slope{{{kSpeed * cosine, kSpeed * sine, kTurnRate * share}}};
  for (int column = 1; column < 4; ++column) {
    const double* change = flow.part[column];
    slope.part[column][0] = -kSpeed * sine * change[2];
    slope.part[column][1] = kSpeed * cosine * change[2];
    slope.part[column][2] = stiffness * ((pose[0] * change[1] - pose[1] * change[0]) / (range * range) - change[2]);
  }
  return slope;
}

[[gnu::always_inline]] inline Flow Moved(Flow flow, const Flow& slope, double time) {
  for (int column = 0; column < 4; ++column) {
    for (int row = 0; row < 3; ++row) flow.part[column][row] += time * slope.part[column][row];
  }
  return flow;
}

static double SumOfGradients(double start_x) {
  const double step = kHorizon / kSteps;
  Flow flow{{{start_x, 0.35, 0.45}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
  double total = 0;
  for (int i = 0; i < kSteps; ++i) {
    const double* pose = flow.part[0];
    const double range = std::sqrt(pose[0] * pose[0] + pose[1] * pose[1]);
    for (int column = 1; column < 4; ++column) total += (pose[0] * flow.part[column][0] + pose[1] * flow.part[column][1]) / range;
    const Flow first = Slope(flow), second = Slope(Moved(flow, first, step / 2));
    const Flow third = Slope(Moved(flow, second, step / 2)), fourth = Slope(Moved(flow, third, step));
    flow = Moved(Moved(Moved(Moved(flow, first, step / 6), second, step / 3), third, step / 3), fourth, step / 6);
  }
  return total;
}

int main() {
  using Clock = std::chrono::steady_clock;
  std::vector<double> microseconds;
  for (int repeat = 0; repeat < kRepeats; ++repeat) {
    const Clock::time_point began = Clock::now();
    // Volatile, so that the compiler keeps the work between the two readings of the clock.
    volatile double kept = SumOfGradients(-1.1 + 1e-6 * repeat);
    (void)kept;
    microseconds.push_back(std::chrono::duration<double, std::micro>(Clock::now() - began).count());
  }
  std::nth_element(microseconds.begin(), microseconds.begin() + kRepeats / 2, microseconds.end());
  std::cout << microseconds[kRepeats / 2] << "\n";
}
