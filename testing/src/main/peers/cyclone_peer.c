/*
 * A ROS 2 peer on Cyclone DDS that shares no code with merlin4j. It stays on loopback.
 *   serve DOMAIN              serves /navigate_to_pose and /flip; a goal with x < 0 runs until it is canceled
 *   call DOMAIN X Y [cancel]  sends one goal, and cancels it at the first feedback if asked
 *   ping DOMAIN COUNT         prints the nanoseconds of each call of /flip
 *   golden                    prints one goal as CDR in both byte orders
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <dds/dds.h>
#include <dds/ddsi/ddsi_cdrstream.h>
#include "wire.h"

#define NAV(name) nav2_msgs_action_dds__NavigateToPose_##name##_
#define NAV_TYPE(name) &nav2_msgs_action_dds__NavigateToPose_##name##__desc
#define ACTION "/navigate_to_pose/_action/"

enum { SUCCEEDED = 4, CANCELED = 5 };

typedef struct {
  dds_entity_t in;
  dds_entity_t out;
} Service;

static dds_entity_t participant;
static dds_entity_t waitset;

static long long now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec * 1000000000LL + time.tv_nsec;
}

static dds_entity_t endpoint(bool reads, const char *name, const dds_topic_descriptor_t *type) {
  dds_qos_t *qos = dds_create_qos();
  dds_qset_reliability(qos, DDS_RELIABILITY_RELIABLE, DDS_SECS(1));
  dds_qset_history(qos, DDS_HISTORY_KEEP_LAST, 10);
  dds_entity_t topic = dds_create_topic(participant, type, name, NULL, NULL);
  dds_entity_t made = (reads ? dds_create_reader : dds_create_writer)(participant, topic, qos, NULL);
  dds_delete_qos(qos);
  if (made < 0) {
    fprintf(stderr, "%s: %s\n", name, dds_strretcode(made));
    exit(1);
  }
  if (reads) {
    dds_waitset_attach(waitset, dds_create_readcondition(made, DDS_ANY_STATE), 0);
  }
  return made;
}

static Service service(bool serves, const char *name, const dds_topic_descriptor_t *request,
                       const dds_topic_descriptor_t *reply) {
  char topic[128];
  snprintf(topic, sizeof topic, "rq%sRequest", name);
  dds_entity_t requests = endpoint(serves, topic, request);
  snprintf(topic, sizeof topic, "rr%sReply", name);
  dds_entity_t replies = endpoint(!serves, topic, reply);
  return serves ? (Service){requests, replies} : (Service){replies, requests};
}

static bool take(dds_entity_t reader, void *sample) {
  dds_sample_info_t info;
  return dds_take(reader, &sample, &info, 1, 1) == 1 && info.valid_data;
}

static void await_match(Service pair) {
  while (dds_get_matched_subscriptions(pair.out, NULL, 0) < 1 || dds_get_matched_publications(pair.in, NULL, 0) < 1) {
    dds_sleepfor(DDS_MSECS(5));
  }
}

static void reply(Service pair, const void *sample) {
  await_match(pair);
  dds_write(pair.out, sample);
}

static Service flip(bool serves) {
  return service(serves, "/flip", &std_srvs_srv_dds__SetBool_Request__desc, &std_srvs_srv_dds__SetBool_Response__desc);
}

static Service goals, results, cancels;
static dds_entity_t feedback;

static void open_action(bool serves) {
  feedback = endpoint(!serves, "rt" ACTION "feedback", NAV_TYPE(FeedbackMessage));
  goals = service(serves, ACTION "send_goal", NAV_TYPE(SendGoal_Request), NAV_TYPE(SendGoal_Response));
  results = service(serves, ACTION "get_result", NAV_TYPE(GetResult_Request), NAV_TYPE(GetResult_Response));
  cancels = service(serves, ACTION "cancel_goal", &action_msgs_srv_dds__CancelGoal_Request__desc,
                    &action_msgs_srv_dds__CancelGoal_Response__desc);
}

static int serve(void) {
  Service flips = flip(true);
  open_action(true);
  NAV(SendGoal_Request) goal = {0};
  NAV(GetResult_Request) asked = {0};
  action_msgs_srv_dds__CancelGoal_Request_ cancel = {0};
  std_srvs_srv_dds__SetBool_Request_ question = {0};
  bool running = false, owed = false;
  uint8_t status = 0;
  puts("ready");
  for (;;) {
    dds_waitset_wait(waitset, NULL, 0, running ? DDS_MSECS(20) : DDS_INFINITY);
    if (take(flips.in, &question)) {
      reply(flips, &(std_srvs_srv_dds__SetBool_Response_){question.caller, !question.data, ""});
      continue;
    }
    if (take(cancels.in, &cancel) && running && memcmp(cancel.goal.id, goal.goal.id, 16) == 0) {
      printf("cancel %lld\n", now());
      reply(cancels, &(action_msgs_srv_dds__CancelGoal_Response_){cancel.caller, 0, {1, 1, &cancel.goal, false}});
      running = false;
      status = CANCELED;
    }
    if (take(goals.in, &goal)) {
      Stamped *pose = &goal.goal.pose;
      printf("goal %s %g %g\n", pose->frame, pose->position[0], pose->position[1]);
      reply(goals, &(NAV(SendGoal_Response)){goal.caller, true, {0, 0}});
      running = pose->position[0] < 0;
      status = SUCCEEDED;
    }
    owed |= take(results.in, &asked);
    if (running) {
      NAV(FeedbackMessage) progress = {.pose = goal.goal.pose, .recoveries = 3, .remaining = 1.5f};
      memcpy(progress.id, goal.goal.id, 16);
      dds_write(feedback, &progress);
    } else if (owed) {
      reply(results, &(NAV(GetResult_Response)){asked.caller, status, 0});
      owed = false;
    }
  }
}

static Golden goal_at(double x, double y) {
  Golden goal = {.pose = {{7, 8}, "map", {x, y, 0}, {0, 0, 0, 1}}, .tree = "b"};
  for (int i = 0; i < 16; i++) {
    goal.id[i] = (uint8_t)(240 + i);
  }
  return goal;
}

static int call(double x, double y, bool cancel) {
  open_action(false);
  await_match(goals);
  await_match(results);
  await_match(cancels);
  Caller me = {(uint64_t)now(), 1};
  NAV(SendGoal_Request) goal = {me, goal_at(x, y)};
  memcpy(goal.goal.id, &me.id, sizeof me.id);
  dds_write(goals.out, &goal);
  NAV(SendGoal_Response) answer = {0};
  NAV(GetResult_Response) result = {0};
  NAV(FeedbackMessage) progress = {0};
  action_msgs_srv_dds__CancelGoal_Response_ canceling = {0};
  bool heard = false, ended = false;
  int code = cancel ? -1 : 0;
  while (!ended || (heard && code < 0)) {
    dds_waitset_wait(waitset, NULL, 0, DDS_INFINITY);
    if (take(goals.in, &answer) && answer.caller.id == me.id && answer.accepted) {
      NAV(GetResult_Request) ask = {.caller = me};
      memcpy(ask.id, goal.goal.id, 16);
      dds_write(results.out, &ask);
    }
    if (take(feedback, &progress) && !heard && memcmp(progress.id, goal.goal.id, 16) == 0) {
      heard = true;
      printf("feedback %s\n", progress.pose.frame);
      action_msgs_srv_dds__CancelGoal_Request_ stop = {.caller = me};
      memcpy(stop.goal.id, goal.goal.id, 16);
      if (cancel) {
        dds_write(cancels.out, &stop);
      }
    }
    if (take(cancels.in, &canceling) && canceling.caller.id == me.id) {
      code = canceling.code;
      printf("canceling %u\n", canceling.canceling._length);
    }
    ended = ended || (take(results.in, &result) && result.caller.id == me.id);
  }
  printf("status %d\n", result.status);
  return dds_delete(participant);
}

static int ping(int count) {
  Service flips = flip(false);
  await_match(flips);
  dds_sleepfor(DDS_MSECS(300));
  long long *times = calloc((size_t)count, sizeof *times);
  std_srvs_srv_dds__SetBool_Response_ answer = {0};
  for (int i = 0; i < count; i++) {
    long long start = now();
    dds_write(flips.out, &(std_srvs_srv_dds__SetBool_Request_){{1, i}, true});
    do {
      dds_waitset_wait(waitset, NULL, 0, DDS_INFINITY);
    } while (!take(flips.in, &answer));
    times[i] = now() - start;
  }
  for (int i = 0; i < count; i++) {
    printf("%lld\n", times[i]);
  }
  return dds_delete(participant);
}

static void print_cdr(const char *header, const dds_ostream_t *stream) {
  printf("%s", header);
  for (uint32_t i = 0; i < stream->m_index; i++) {
    printf("%02x", stream->m_buffer[i]);
  }
  puts("");
}

static int golden(void) {
  Golden goal = goal_at(1.5, -2.25);
  dds_ostreamLE_t little;
  dds_ostreamBE_t big;
  dds_ostreamLE_init(&little, 0, CDR_ENC_VERSION_1);
  dds_ostreamBE_init(&big, 0, CDR_ENC_VERSION_1);
  dds_stream_writeLE(&little, (const char *)&goal, Golden_desc.m_ops);
  dds_stream_writeBE(&big, (const char *)&goal, Golden_desc.m_ops);
  print_cdr("00010000", &little.x);
  print_cdr("00000000", &big.x);
  return 0;
}

int main(int count, char **arguments) {
  setvbuf(stdout, NULL, _IOLBF, 0);
  if (count < 3) {
    return golden();
  }
  dds_domainid_t domain = (dds_domainid_t)atoi(arguments[2]);
  if (dds_create_domain(domain,
                        "<General><Interfaces><NetworkInterface address=\"127.0.0.1\"/></Interfaces>"
                        "<AllowMulticast>false</AllowMulticast></General>"
                        "<Discovery><ParticipantIndex>auto</ParticipantIndex><LeaseDuration>4 s</LeaseDuration>"
                        "<Peers><Peer address=\"127.0.0.1\"/></Peers></Discovery>") < 0) {
    return 1;
  }
  participant = dds_create_participant(domain, NULL, NULL);
  waitset = dds_create_waitset(participant);
  if (strcmp(arguments[1], "serve") == 0) {
    return serve();
  }
  return count > 4 ? call(atof(arguments[3]), atof(arguments[4]), count > 5) : ping(atoi(arguments[3]));
}
