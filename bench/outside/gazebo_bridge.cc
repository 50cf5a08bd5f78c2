// A world plugin for Gazebo Classic that runs it in lock-step. simulator.js describes the lines that it reads and writes.
#include <cmath>
#include <cstdio>
#include <set>

#include <gazebo/common/common.hh>
#include <gazebo/physics/physics.hh>
#include <gazebo/sensors/sensors.hh>

using ignition::math::Vector3d;

class Bridge : public gazebo::WorldPlugin {
 public:
  void Load(gazebo::physics::WorldPtr loaded, sdf::ElementPtr settings) override {
    world = loaded;
    robot = world->ModelByName("robot");
    substeps = std::lround(settings->Get<double>("step") / world->Physics()->GetMaxStepSize());
    extent = settings->Get<std::string>("extent");
    world->Physics()->GetContactManager()->SetNeverDropContacts(true);
    connection = gazebo::event::Events::ConnectWorldUpdateBegin([this](const gazebo::common::UpdateInfo&) { Update(); });
  }

 private:
  void Update() {
    NoteContacts();
    if (updates % substeps == 0) {
      if (updates > 0) Answer();
      TakeOrder();
    }
    updates++;
    robot->SetLinearVel(ignition::math::Quaterniond(0, 0, robot->WorldPose().Rot().Yaw()) * Vector3d(v, vy, 0));
    robot->SetAngularVel({0, 0, omega});
  }

  void NoteContacts() {
    auto* manager = world->Physics()->GetContactManager();
    for (unsigned i = 0; i < manager->GetContactCount(); i++) {
      const auto first = manager->GetContact(i)->collision1->GetModel(), second = manager->GetContact(i)->collision2->GetModel();
      if (first == robot || second == robot) touched.insert((first == robot ? second : first)->GetName());
    }
  }

  void TakeOrder() {
    if (std::fscanf(orders, "%d %lf %lf %lf", &wantsScan, &v, &vy, &omega) != 4) std::_Exit(0);
    for (int i = 0; auto walker = world->ModelByName("walker" + std::to_string(i)); i++) {
      auto pose = walker->WorldPose();
      if (std::fscanf(orders, "%lf %lf", &pose.Pos().X(), &pose.Pos().Y()) != 2) std::_Exit(1);
      walker->SetWorldPose(pose);
    }
  }

  void Answer() {
    const auto pose = robot->WorldPose();
    const auto speed = robot->RelativeLinearVel();
    std::fprintf(answers, R"({"position":[%f,%f,%f],"quaternion":[%f,%f,%f,%f],"speeds":[%f,%f,%f],"extent":[%s],"touching":[)",
      pose.Pos().X(), pose.Pos().Y(), pose.Pos().Z(), pose.Rot().W(), pose.Rot().X(), pose.Rot().Y(), pose.Rot().Z(),
      speed.X(), speed.Y(), robot->WorldAngularVel().Z(), extent.c_str());
    for (const auto& name : touched) std::fprintf(answers, "%s\"%s\"", name == *touched.begin() ? "" : ",", name.c_str());
    touched.clear();
    if (wantsScan) {
      const auto lidar = std::dynamic_pointer_cast<gazebo::sensors::RaySensor>(gazebo::sensors::get_sensor("lidar"));
      // Left to its own thread, the sensor would lag by up to 0.2 s.
      lidar->Update(true);
      std::vector<double> ranges;
      lidar->Ranges(ranges);
      std::fputs(R"(],"ranges":[)", answers);
      for (size_t i = 0; i < ranges.size(); i++) std::fprintf(answers, "%s%.4f", i ? "," : "", std::isfinite(ranges[i]) ? ranges[i] : -1);
    }
    std::fputs("]}\n", answers);
    std::fflush(answers);
  }

  FILE *orders = fdopen(3, "r"), *answers = fdopen(3, "w");
  gazebo::physics::WorldPtr world;
  gazebo::physics::ModelPtr robot;
  gazebo::event::ConnectionPtr connection;
  std::string extent;
  std::set<std::string> touched;
  long substeps = 1, updates = 0;
  int wantsScan = 0;
  double v = 0, vy = 0, omega = 0;
};

GZ_REGISTER_WORLD_PLUGIN(Bridge)
