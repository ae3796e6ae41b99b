#include "server/system/secrets.hpp"

#include <array>
#include <semaphore>
#include <stdexcept>

#include <sodium.h>

namespace civicgate {
namespace {

void require_sodium() {
  static const bool is_ready = sodium_init() >= 0;
  if (!is_ready) throw std::runtime_error("libsodium cannot start.");
}

/// A hash takes 64 MB and a core, so a flood of sign-ins must not run many at once.
int in_turn(const auto& hash) {
  static std::counting_semaphore<2> turns(2);
  require_sodium();
  turns.acquire();
  const int result = hash();
  turns.release();
  return result;
}

}  // namespace

std::string random_token() {
  require_sodium();
  std::array<unsigned char, 32> bytes{};
  randombytes_buf(bytes.data(), bytes.size());
  std::array<char, 2 * bytes.size() + 1> text{};
  return sodium_bin2hex(text.data(), text.size(), bytes.data(), bytes.size());
}

bool secrets_equal(std::string_view a, std::string_view b) {
  return a.size() == b.size() && sodium_memcmp(a.data(), b.data(), a.size()) == 0;
}

std::string hash_password(std::string_view password) {
  std::array<char, crypto_pwhash_argon2id_STRBYTES> hash{};
  const int failed = in_turn([&] {
    return crypto_pwhash_argon2id_str(hash.data(), password.data(), password.size(),
                                      crypto_pwhash_argon2id_OPSLIMIT_INTERACTIVE,
                                      crypto_pwhash_argon2id_MEMLIMIT_INTERACTIVE);
  });
  if (failed != 0) throw std::bad_alloc();
  return hash.data();
}

bool password_matches(std::string_view password, const std::string& hash) {
  if (hash.empty()) {
    hash_password(password);
    return false;
  }
  return in_turn([&] { return crypto_pwhash_argon2id_str_verify(hash.c_str(), password.data(), password.size()); }) ==
         0;
}

std::string base64(std::string_view bytes) {
  std::string text(sodium_base64_encoded_len(bytes.size(), sodium_base64_VARIANT_ORIGINAL), '\0');
  sodium_bin2base64(text.data(), text.size(), reinterpret_cast<const unsigned char*>(bytes.data()), bytes.size(),
                    sodium_base64_VARIANT_ORIGINAL);
  text.pop_back();
  return text;
}

std::string from_base64(std::string_view text) {
  std::string bytes(text.size(), '\0');
  std::size_t size = 0;
  const int failure = sodium_base642bin(reinterpret_cast<unsigned char*>(bytes.data()), bytes.size(), text.data(),
                                        text.size(), nullptr, &size, nullptr, sodium_base64_VARIANT_ORIGINAL);
  bytes.resize(failure == 0 ? size : 0);
  return bytes;
}

}  // namespace civicgate
