// A system for Gazebo Harmonic that runs it in lock-step. ../outside/simulator.js describes the lines that it reads and writes.
// It talks to the robot on the topics that ros_gz_bridge would use, and hands on their messages as JSON.
#include <chrono>
#include <condition_variable>
#include <cstdio>
#include <deque>
#include <mutex>
#include <set>

#include <google/protobuf/util/json_util.h>
#include <gz/msgs/laserscan.pb.h>
#include <gz/msgs/odometry.pb.h>
#include <gz/msgs/pointcloud_packed.pb.h>
#include <gz/msgs/twist.pb.h>
#include <gz/plugin/Register.hh>
#include <gz/sim/System.hh>
#include <gz/sim/components/Collision.hh>
#include <gz/sim/components/ContactSensorData.hh>
#include <gz/sim/components/Link.hh>
#include <gz/sim/components/Name.hh>
#include <gz/transport/Node.hh>

using namespace gz::sim;

/** [s] Times that are closer than this are the same. */
constexpr double SAME_TIME = 1e-6;

/** A topic that another thread publishes every `period` [s]. Its messages count as arriving `delay` [s] after their stamps. */
class Inbox {
 public:
  template <typename Message>
  void Listen(gz::transport::Node& node, const std::string& topic, double period, double delay) {
    this->period = period;
    this->delay = delay;
    node.Subscribe<Message>(topic, [this](const Message& message) {
      std::string json;
      if (!google::protobuf::util::MessageToJsonString(message, &json).ok()) std::_Exit(1);
      const std::lock_guard lock(mutex);
      newest = message.header().stamp().sec() + 1e-9 * message.header().stamp().nsec();
      waiting.emplace_back(newest, std::move(json));
      arrived.notify_one();
    });
  }

  /** The last message that has arrived by `now` [s], or null. Once the topic has begun, it waits for one that is due. */
  std::string Take(double now) {
    std::unique_lock lock(mutex);
    const double latest = now - delay + SAME_TIME;
    if (!arrived.wait_for(lock, std::chrono::minutes(2), [&] { return newest < 0 || newest + period > latest; })) {
      std::fprintf(stderr, "a topic has fallen silent at %f s\n", newest);
      std::_Exit(1);
    }
    std::string json = "null";
    for (; !waiting.empty() && waiting.front().first <= latest; waiting.pop_front()) json = std::move(waiting.front().second);
    return json;
  }

 private:
  std::mutex mutex;
  std::condition_variable arrived;
  std::deque<std::pair<double, std::string>> waiting;
  double period = 0, delay = 0, newest = -1;
};

class Bridge : public System, public ISystemConfigure, public ISystemPreUpdate {
 public:
  void Configure(const Entity&, const std::shared_ptr<const sdf::Element>& settings, EntityComponentManager&, EventManager&) override {
    const auto text = [&](const char* name) { return settings->Get<std::string>(name); };
    step = settings->Get<double>("step");
    commands = node.Advertise<gz::msgs::Twist>(text("command"));
    odometry.Listen<gz::msgs::Odometry>(node, text("odometry"), step, 0);
    const double period = settings->Get<double>("period"), delay = settings->Get<double>("delay");
    if (settings->HasElement("scan")) sensor.Listen<gz::msgs::LaserScan>(node, text("scan"), period, delay);
    if (settings->HasElement("cloud")) sensor.Listen<gz::msgs::PointCloudPacked>(node, text("cloud"), period, delay);
  }

  void PreUpdate(const UpdateInfo& info, EntityComponentManager& entities) override {
    if (info.paused) return;
    if (steps == 0) WatchContacts(entities);
    NoteContacts(entities);
    const double now = std::chrono::duration<double>(info.simTime - info.dt).count();
    if (now < steps * step - SAME_TIME) return;
    if (steps++ > 0) Answer(now);
    TakeOrder();
  }

 private:
  /** The physics fills these in. The robot does not exist yet when the world's systems are configured. */
  void WatchContacts(EntityComponentManager& entities) {
    const Entity body = entities.EntityByComponents(components::Link(), components::Name("base_link"));
    for (const Entity part : entities.ChildrenByComponents(body, components::Collision())) {
      entities.CreateComponent(part, components::ContactSensorData());
    }
  }

  void NoteContacts(const EntityComponentManager& entities) {
    entities.Each<components::ContactSensorData>([&](const Entity&, const components::ContactSensorData* found) {
      for (const auto& contact : found->Data().contact()) touched.insert(entities.Component<components::Name>(contact.collision2().id())->Data());
      return true;
    });
  }

  void TakeOrder() {
    double v, vy, omega;
    if (std::fscanf(orders, "%lf %lf %lf%*[^\n]", &v, &vy, &omega) != 3) std::_Exit(0);
    gz::msgs::Twist twist;
    twist.mutable_linear()->set_x(v);
    twist.mutable_linear()->set_y(vy);
    twist.mutable_angular()->set_z(omega);
    commands.Publish(twist);
  }

  void Answer(double now) {
    std::fprintf(answers, R"({"odometry":%s,"reading":%s,"touching":[)", odometry.Take(now).c_str(), sensor.Take(now).c_str());
    for (const auto& name : touched) std::fprintf(answers, "%s\"%s\"", name == *touched.begin() ? "" : ",", name.c_str());
    touched.clear();
    std::fputs("]}\n", answers);
    std::fflush(answers);
  }

  FILE *orders = fdopen(3, "r"), *answers = fdopen(3, "w");
  Inbox odometry, sensor;
  gz::transport::Node node;
  gz::transport::Node::Publisher commands;
  std::set<std::string> touched;
  double step = 0;
  long steps = 0;
};

GZ_ADD_PLUGIN(Bridge, System, Bridge::ISystemConfigure, Bridge::ISystemPreUpdate)
