// A ROS 2 peer on Fast DDS that shares no code with merlin4j. It stays on loopback.
//   serve DOMAIN              serves /navigate_to_pose; a goal with x < 0 runs until it is canceled
//   call DOMAIN X Y [cancel]  sends one goal, and cancels it at the first feedback if asked
//   golden                    prints one goal as CDR in both byte orders
#include <fastcdr/Cdr.h>
#include <unistd.h>

#include <array>
#include <fastdds/dds/domain/DomainParticipant.hpp>
#include <fastdds/dds/domain/DomainParticipantFactory.hpp>
#include <fastdds/dds/publisher/DataWriter.hpp>
#include <fastdds/dds/publisher/Publisher.hpp>
#include <fastdds/dds/subscriber/DataReader.hpp>
#include <fastdds/dds/subscriber/SampleInfo.hpp>
#include <fastdds/dds/subscriber/Subscriber.hpp>
#include <fastdds/rtps/transport/UDPv4TransportDescriptor.h>
#include <optional>

using namespace eprosima::fastdds::dds;
using eprosima::fastcdr::Cdr;
using eprosima::fastcdr::FastBuffer;
namespace rtps = eprosima::fastrtps::rtps;
using Bytes = std::vector<char>;
using Id = std::array<uint8_t, 16>;
using Xyzw = std::array<double, 7>;

constexpr uint32_t LARGEST = 1024;
constexpr int8_t SUCCEEDED = 4, CANCELED = 5;
const std::string ACTION = "/navigate_to_pose/_action/", NAV = "nav2_msgs::action::dds_::NavigateToPose_";

template <class... Fields>
Bytes encode_as(Cdr::Endianness order, const Fields&... fields) {
  Bytes bytes(LARGEST);
  FastBuffer buffer(bytes.data(), bytes.size());
  Cdr cdr(buffer, order, Cdr::DDS_CDR);
  cdr.serialize_encapsulation();
  (cdr << ... << fields);
  bytes.resize(cdr.getSerializedDataLength());
  return bytes;
}

template <class... Fields>
Bytes encode(const Fields&... fields) {
  return encode_as(Cdr::LITTLE_ENDIANNESS, fields...);
}

// Carries what Fast CDR has already encoded.
struct Encoded : TopicDataType {
  explicit Encoded(const std::string& name) {
    setName(name.c_str());
    m_typeSize = LARGEST;
    m_isGetKeyDefined = false;
    auto_fill_type_object(false);
    auto_fill_type_information(false);
  }
  bool serialize(void* data, rtps::SerializedPayload_t* payload) override {
    auto& bytes = *static_cast<Bytes*>(data);
    std::copy(bytes.begin(), bytes.end(), payload->data);
    payload->length = bytes.size();
    payload->encapsulation = CDR_LE;
    return true;
  }
  bool deserialize(rtps::SerializedPayload_t* payload, void* data) override {
    static_cast<Bytes*>(data)->assign(payload->data, payload->data + payload->length);
    return true;
  }
  std::function<uint32_t()> getSerializedSizeProvider(void*) override { return [] { return LARGEST; }; }
  void* createData() override { return new Bytes; }
  void deleteData(void* data) override { delete static_cast<Bytes*>(data); }
  bool getKey(void*, rtps::InstanceHandle_t*, bool) override { return false; }
};

DomainParticipant* participant;

Topic* topic(const std::string& name, const std::string& type) {
  TypeSupport(new Encoded(type)).register_type(participant);
  return participant->create_topic(name, type, TOPIC_QOS_DEFAULT);
}

DataWriter* writer(Topic* topic) {
  DataWriterQos qos;
  qos.history().depth = 10;
  qos.durability().kind = VOLATILE_DURABILITY_QOS;
  qos.data_sharing().off();
  qos.reliable_writer_qos().times.heartbeatPeriod = {0, 100000000};
  return participant->create_publisher(PUBLISHER_QOS_DEFAULT)->create_datawriter(topic, qos);
}

DataReader* reader(Topic* topic) {
  DataReaderQos qos;
  qos.history().depth = 10;
  qos.reliability().kind = RELIABLE_RELIABILITY_QOS;
  qos.data_sharing().off();
  return participant->create_subscriber(SUBSCRIBER_QOS_DEFAULT)->create_datareader(topic, qos);
}

template <class... Fields>
std::optional<SampleInfo> take(DataReader* from, Fields&... fields) {
  Bytes bytes;
  SampleInfo info;
  if (from->take_next_sample(&bytes, &info) != ReturnCode_t::RETCODE_OK || !info.valid_data) {
    return {};
  }
  FastBuffer buffer(bytes.data(), bytes.size());
  Cdr cdr(buffer, Cdr::DEFAULT_ENDIAN, Cdr::DDS_CDR);
  cdr.read_encapsulation();
  (cdr >> ... >> fields);
  return info;
}

struct Service {
  DataReader* in;
  DataWriter* out;

  Service(bool serves, const std::string& name, const std::string& type) {
    Topic* requests = topic("rq" + ACTION + name + "Request", type + "_Request_");
    Topic* replies = topic("rr" + ACTION + name + "Reply", type + "_Response_");
    in = reader(serves ? requests : replies);
    out = writer(serves ? replies : requests);
  }
  void await_match() {
    PublicationMatchedStatus written;
    SubscriptionMatchedStatus read;
    do {
      usleep(2000);
      out->get_publication_matched_status(written);
      in->get_subscription_matched_status(read);
    } while (written.current_count < 1 || read.current_count < 1);
  }
  void ask(Bytes request) {
    rtps::WriteParams params;
    params.related_sample_identity().writer_guid() = in->guid();
    out->write(&request, params);
  }
  void reply(const SampleInfo& request, Bytes response) {
    await_match();
    rtps::WriteParams params;
    params.related_sample_identity() = request.sample_identity;
    if (request.related_sample_identity.writer_guid() != rtps::GUID_t::unknown()) {
      params.related_sample_identity().writer_guid() = request.related_sample_identity.writer_guid();
    }
    out->write(&response, params);
  }
  // Each service is asked once, so its reply must name request number 1 of our reader.
  template <class... Fields>
  bool answered(Fields&... fields) {
    auto info = take(in, fields...);
    return info && info->related_sample_identity.writer_guid() == in->guid() &&
           info->related_sample_identity.sequence_number() == rtps::SequenceNumber_t(0, 1);
  }
};

struct Action {
  Service goals, results, cancels;
  Topic* feedback = topic("rt" + ACTION + "feedback", NAV + "FeedbackMessage_");

  explicit Action(bool serves)
      : goals(serves, "send_goal", NAV + "SendGoal"),
        results(serves, "get_result", NAV + "GetResult"),
        cancels(serves, "cancel_goal", "action_msgs::srv::dds_::CancelGoal") {}
};

Bytes goal_at(const Id& id, double x, double y, Cdr::Endianness order = Cdr::LITTLE_ENDIANNESS) {
  return encode_as(order, id, 7, 8u, std::string("map"), Xyzw{x, y, 0, 0, 0, 0, 1}, std::string("b"));
}

int serve() {
  Action action(true);
  DataWriter* feedback = writer(action.feedback);
  Id id{}, other{};
  Xyzw pose{};
  std::string frame;
  int32_t sec, nanosec;
  std::optional<SampleInfo> owed;
  bool running = false;
  int8_t status = 0;
  puts("ready");
  for (;; usleep(5000)) {
    if (auto request = take(action.goals.in, id, sec, nanosec, frame, pose)) {
      printf("goal %s %g %g\n", frame.c_str(), pose[0], pose[1]);
      action.goals.reply(*request, encode(true, 0, 0u));
      running = pose[0] < 0;
      status = SUCCEEDED;
    }
    if (auto request = take(action.cancels.in, other); request && running && other == id) {
      puts("cancel");
      action.cancels.reply(*request, encode(int8_t{0}, 1u, id, 0, 0u));
      running = false;
      status = CANCELED;
    }
    if (auto request = take(action.results.in, other)) {
      owed = request;
    }
    if (running) {
      Bytes progress = encode(id, 0, 0u, frame, pose, 0, 0u, 0, 0u, int16_t{3}, 1.5f);
      feedback->write(&progress);
    } else if (owed) {
      action.results.reply(*owed, encode(status, uint8_t{0}));
      owed.reset();
    }
  }
}

int call(double x, double y, bool cancel) {
  Action action(false);
  DataReader* feedback = reader(action.feedback);
  for (Service* service : {&action.goals, &action.results, &action.cancels}) {
    service->await_match();
  }
  Id id{}, other{};
  std::copy_n(participant->guid().guidPrefix.value, 12, id.begin());
  action.goals.ask(goal_at(id, x, y));
  std::string frame;
  int32_t sec, nanosec, canceling;
  bool accepted = false, heard = false, ended = false;
  int8_t status = 0, code = cancel ? -1 : 0;
  for (; !ended || (heard && code < 0); usleep(2000)) {
    if (action.goals.answered(accepted) && accepted) {
      action.results.ask(encode(id));
    }
    if (take(feedback, other, sec, nanosec, frame) && other == id && !heard) {
      heard = true;
      printf("feedback %s\n", frame.c_str());
      if (cancel) {
        action.cancels.ask(encode(id, 0, 0u));
      }
    }
    if (action.cancels.answered(code, canceling)) {
      printf("canceling %d\n", canceling);
    }
    ended = ended || action.results.answered(status);
  }
  printf("status %d\n", status);
  participant->delete_contained_entities();
  return 0;
}

int golden() {
  Id id;
  for (size_t i = 0; i < id.size(); i++) {
    id[i] = 240 + i;
  }
  for (auto order : {Cdr::LITTLE_ENDIANNESS, Cdr::BIG_ENDIANNESS}) {
    for (unsigned char byte : goal_at(id, 1.5, -2.25, order)) {
      printf("%02x", byte);
    }
    puts("");
  }
  return 0;
}

int main(int count, char** arguments) {
  setvbuf(stdout, nullptr, _IOLBF, 0);
  if (count < 3) {
    return golden();
  }
  auto loopback = std::make_shared<eprosima::fastdds::rtps::UDPv4TransportDescriptor>();
  loopback->interfaceWhiteList = {"127.0.0.1"};
  DomainParticipantQos qos;
  qos.transport().use_builtin_transports = false;
  qos.transport().user_transports = {loopback};
  qos.wire_protocol().builtin.discovery_config.leaseDuration = {4, 0};
  qos.wire_protocol().builtin.discovery_config.leaseDuration_announcementperiod = {0, 500000000};
  participant = DomainParticipantFactory::get_instance()->create_participant(atoi(arguments[2]), qos);
  return count > 4 ? call(atof(arguments[3]), atof(arguments[4]), count > 5) : serve();
}
