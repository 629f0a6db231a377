// Pinocchio's side of scripts/compare-peers. It prints a result to compare, and then times a slice for each line of its input.
#include <chrono>
#include <iostream>
#include <pinocchio/algorithm/aba.hpp>
#include <pinocchio/algorithm/kinematics.hpp>
#include <pinocchio/parsers/urdf.hpp>

int main(int, char **args) {
  const bool kinematics = std::string(args[1]) == "kinematics";
  pinocchio::Model model;
  pinocchio::urdf::buildModel(args[2], model);
  pinocchio::Data data(model);
  const int n = model.nv;
  const Eigen::VectorXd state = Eigen::VectorXd::LinSpaced(2 * n, 1, 2 * n).array().sin();
  const Eigen::VectorXd q = state.head(n), v = state.tail(n), efforts = Eigen::VectorXd::Zero(n);
  const bool world = std::string(args[1]) == "forward-world";
  const auto work = [&] {
    if (kinematics) {
      pinocchio::forwardKinematics(model, data, q);
    } else {
#if PINOCCHIO_MAJOR_VERSION >= 3
      pinocchio::aba(model, data, q, v, efforts, world ? pinocchio::Convention::WORLD : pinocchio::Convention::LOCAL);
#else
      pinocchio::aba(model, data, q, v, efforts);
#endif
    }
    // The compiler must believe that the results are used, and that the state may have changed.
    asm volatile("" : : "g"(&data), "g"(q.data()), "g"(v.data()) : "memory");
  };
  work();
  std::cout.precision(17);
  std::cout << (kinematics ? data.oMi.back().translation().sum() : data.ddq.sum()) << std::endl;
  const int calls = 20000;
  for (std::string turn; std::getline(std::cin, turn);) {
    const auto start = std::chrono::steady_clock::now();
    for (int call = 0; call < calls; call++) {
      work();
    }
    std::cout << std::chrono::duration<double, std::nano>(std::chrono::steady_clock::now() - start).count() / calls << std::endl;
  }
}
